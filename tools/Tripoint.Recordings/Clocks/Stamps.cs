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
        // Two stamps already passed on, then those still waiting.
        List<double> stamps = [];
        Queue<StampedRow> waiting = [];
        int passed = 0;
        StampedRow Pass()
        {
            StampedRow row = waiting.Dequeue();
            if (double.IsNaN(row.Stamp))
            {
                return row;
            }

            bool isSound = IsSound(stamps, passed);
            stamps.RemoveRange(0, passed / 2);
            passed = Math.Min(2, passed + 1);
            return isSound ? row : row with { Stamp = double.NaN };
        }

        foreach (StampedRow row in rows)
        {
            waiting.Enqueue(row);
            if (!double.IsNaN(row.Stamp))
            {
                stamps.Add(row.Stamp);
            }

            while (stamps.Count - passed > 2 || waiting.Count > MostWaiting)
            {
                yield return Pass();
            }
        }

        while (waiting.Count > 0)
        {
            yield return Pass();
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
                double fall = last - row.Stamp;
                turns += counterModulus > 0 ? counterModulus
                    : Array.Find(Moduli, modulus => fall <= modulus && fall > 0.9 * modulus && last <= modulus);
            }

            last = double.IsNaN(row.Stamp) ? last : row.Stamp;
            yield return row with { Stamp = row.Stamp + turns };
        }
    }

    private static bool IsSound(List<double> stamps, int at)
    {
        int after = stamps.Count - 1 - at;
        int reach = Math.Min(2, Math.Min(at, after));
        if (reach == 0)
        {
            // The first and last lines are the ones that get cut, and have neighbours on one side only.
            int inwards = at == 0 ? 1 : -1;
            return stamps.Count < 3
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
