namespace Tripoint;

internal static class Statistics
{
    /// <summary>The value at a percentile, by nearest rank, or null if there is none.</summary>
    public static double? Percentile(this IEnumerable<double> values, double percent)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted.Length == 0 ? null : sorted[Math.Max(0, (int)Math.Ceiling(sorted.Length * percent / 100) - 1)];
    }

    /// <summary>The place at which a value stands, or would stand, in a sorted array.</summary>
    public static int PlaceOf(this double[] sorted, double value) =>
        Array.BinarySearch(sorted, value) is int found && found < 0 ? ~found : found;

    /// <summary>A share in percent, or null where the whole is nothing.</summary>
    public static double? Percent(double part, double whole) => whole == 0 ? null : 100 * part / whole;
}
