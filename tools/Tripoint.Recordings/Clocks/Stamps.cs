namespace Tripoint.Recordings.Clocks;

/// <summary>A row's value and its stamp, in the column's own unit. Either may be NaN.</summary>
internal readonly record struct StampedRow(double Value, double Stamp, long Line = 0);

/// <summary>Repairs what goes wrong with single stamps, before any is believed.</summary>
internal static class Stamps
{
    /// <summary>Where clocks start again: a byte or word of ticks, a second, minute, hour or day, in each usual unit.</summary>
    private static readonly double[] Moduli =
        [1, 60, 65.536, 256, 1000, 1024, 3600, 4294.967296, 43_200, 60_000, 65_536, 86_400, 1e6, 1 << 24, 86.4e6, 1e9, 1L << 31, 1L << 32];

    /// <summary>Rows wait for the stamps after them, but not for ever.</summary>
    private const int MostWaiting = 100_000;

    /// <summary>A run of rising stamps is its own median of five. One that is not was damaged, and is dropped.</summary>
    public static IEnumerable<StampedRow> DropDamaged(IEnumerable<StampedRow> rows)
    {
        // Two stamps already passed on, then those still waiting. The rows of those wait in a ring.
        double[] stamps = new double[5];
        var waiting = new StampedRow[8];
        (int count, int passed, int first, int end) = (0, 0, 0, 0);
        using IEnumerator<StampedRow> source = rows.GetEnumerator();
        for (bool more = true; more;)
        {
            if (more = source.MoveNext())
            {
                // Two copies of a full ring are a larger one with each row in its place.
                waiting = end - first == waiting.Length ? [.. waiting, .. waiting] : waiting;
                double stamp = (waiting[end++ & (waiting.Length - 1)] = source.Current).Stamp;
                stamps[count] = stamp;
                count += double.IsNaN(stamp) ? 0 : 1;
            }

            while (count - passed > 2 || end - first > (more ? MostWaiting : 0))
            {
                StampedRow row = waiting[first++ & (waiting.Length - 1)];
                if (!double.IsNaN(row.Stamp))
                {
                    bool rises = count == 5 && stamps[0] <= stamps[1] && stamps[1] <= stamps[2] && stamps[2] <= stamps[3] && stamps[3] <= stamps[4];
                    if (!rises && !IsSound(stamps, count, passed))
                    {
                        row = row with { Stamp = double.NaN };
                    }

                    if (passed == 2)
                    {
                        (stamps[0], stamps[1], stamps[2], stamps[3]) = (stamps[1], stamps[2], stamps[3], stamps[4]);
                    }

                    (count, passed) = passed == 2 ? (count - 1, 2) : (count, passed + 1);
                }

                yield return row;
            }
        }
    }

    /// <summary>Adds a turn wherever the stamps fall from the top of their range to its bottom.</summary>
    public static IEnumerable<StampedRow> Unwrap(IEnumerable<StampedRow> rows, double counterModulus)
    {
        double last = double.NaN;
        double turns = 0;
        foreach (StampedRow row in rows)
        {
            if (row.Stamp < last)
            {
                turns += counterModulus > 0 ? counterModulus : ModulusOf(last, last - row.Stamp);
            }

            last = double.IsNaN(row.Stamp) ? last : row.Stamp;
            yield return turns == 0 ? row : row with { Stamp = row.Stamp + turns };
        }
    }

    private static double ModulusOf(double top, double fall) =>
        Array.Find(Moduli, modulus => fall <= modulus && fall > 0.9 * modulus && top <= modulus);

    private static bool IsSound(double[] stamps, int count, int at)
    {
        int after = count - 1 - at;
        int reach = Math.Min(2, Math.Min(at, after));
        if (reach == 0)
        {
            // The first and last lines are the ones that get cut, and have neighbours on one side only.
            int inwards = at == 0 ? 1 : -1;
            return count < 3
                || Math.Abs(stamps[at + inwards] - stamps[at]) <= 1000 * Math.Abs(stamps[at + 2 * inwards] - stamps[at + inwards]);
        }

        int lower = 0;
        int higher = 0;
        for (int i = at - reach; i <= at + reach; i++)
        {
            lower += stamps[i] < stamps[at] ? 1 : 0;
            higher += stamps[i] > stamps[at] ? 1 : 0;
        }

        return lower <= reach && higher <= reach;
    }
}
