using Tripoint.Analysis.Variability;

namespace Tripoint.Analysis;

/// <summary>Sets of time, as lists of stretches that are in order and do not overlap.</summary>
internal static class Spans
{
    /// <summary>Joins stretches, in any order, that overlap or lie within <paramref name="lapseS"/> of each other.</summary>
    public static List<Interval> Merge(this IEnumerable<Interval> stretches, double lapseS = 0)
    {
        // Most come in order, and joining those first leaves few to sort.
        List<Interval> joined = JoinNeighbours(stretches, lapseS);
        return joined.Count < 2 ? joined : JoinNeighbours(joined.OrderBy(stretch => stretch.StartS), lapseS);
    }

    /// <summary>The parts of the set that lie in one stretch.</summary>
    public static IEnumerable<Interval> Within(this IReadOnlyList<Interval> set, Interval limits)
    {
        for (int i = set.FirstEndingAfter(limits.StartS); i < set.Count && set[i].StartS < limits.EndS; i++)
        {
            yield return new Interval(Math.Max(set[i].StartS, limits.StartS), Math.Min(set[i].EndS, limits.EndS));
        }
    }

    /// <summary>The parts of one stretch that the set leaves free.</summary>
    public static IEnumerable<Interval> GapsIn(this IReadOnlyList<Interval> set, Interval limits)
    {
        double startS = limits.StartS;
        foreach (Interval taken in set.Within(limits).Append(new Interval(limits.EndS, limits.EndS)))
        {
            if (taken.StartS > startS)
            {
                yield return new Interval(startS, taken.StartS);
            }

            startS = taken.EndS;
        }
    }

    public static bool Overlaps(this IReadOnlyList<Interval> set, Interval stretch) =>
        set.FirstEndingAfter(stretch.StartS) is int i && i < set.Count && set[i].StartS < stretch.EndS;

    public static bool Holds(this IReadOnlyList<Interval> set, double timeS) => set.Overlaps(new Interval(timeS - 1e-6, timeS + 1e-6));

    /// <summary>The items, which are in order of time, from the start of a stretch up to its end.</summary>
    public static IEnumerable<T> During<T>(this IReadOnlyList<T> items, Interval stretch, Func<T, double> timeS)
    {
        for (int i = items.FirstFrom(stretch.StartS, timeS); i < items.Count && timeS(items[i]) < stretch.EndS; i++)
        {
            yield return items[i];
        }
    }

    /// <summary>The index of the first item at or after a time, or their number if there is none.</summary>
    public static int FirstFrom<T>(this IReadOnlyList<T> items, double startS, Func<T, double> timeS)
    {
        (int low, int high) = (0, items.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = timeS(items[middle]) >= startS ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    public static double TotalS(this IEnumerable<Interval> set) => set.Sum(stretch => stretch.LengthS);

    private static List<Interval> JoinNeighbours(IEnumerable<Interval> stretches, double lapseS)
    {
        List<Interval> joined = [];
        foreach (Interval next in stretches)
        {
            if (joined.Count > 0 && next.StartS >= joined[^1].StartS && next.StartS <= joined[^1].EndS + lapseS)
            {
                joined[^1] = joined[^1] with { EndS = Math.Max(joined[^1].EndS, next.EndS) };
            }
            else
            {
                joined.Add(next);
            }
        }

        return joined;
    }

    private static int FirstEndingAfter(this IReadOnlyList<Interval> set, double timeS)
    {
        (int low, int high) = (0, set.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = set[middle].EndS > timeS ? (low, middle) : (middle + 1, high);
        }

        return low;
    }
}
