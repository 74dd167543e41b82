using Tripoint.Analysis.Variability;

namespace Tripoint.Analysis;

/// <summary>Sets of time, as lists of stretches that are in order and do not overlap.</summary>
internal static class Spans
{
    /// <summary>Joins stretches, in any order, that overlap or lie within <paramref name="lapseS"/> of each other.</summary>
    public static List<Interval> Merge(this IEnumerable<Interval> stretches, double lapseS = 0)
    {
        List<Interval> merged = [];
        foreach (Interval next in stretches.OrderBy(stretch => stretch.StartS))
        {
            if (merged.Count > 0 && next.StartS <= merged[^1].EndS + lapseS)
            {
                merged[^1] = merged[^1] with { EndS = Math.Max(merged[^1].EndS, next.EndS) };
            }
            else
            {
                merged.Add(next);
            }
        }

        return merged;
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

    public static double TotalS(this IEnumerable<Interval> set) => set.Sum(stretch => stretch.LengthS);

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
