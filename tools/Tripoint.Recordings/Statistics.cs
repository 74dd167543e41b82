using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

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

    /// <summary>Always four lanes, so that the sum is the same on every processor. They are two pairs, as a browser has no wider ones.</summary>
    public static double Dot(this ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        ReadOnlySpan<Vector128<double>> leftPairs = MemoryMarshal.Cast<double, Vector128<double>>(left);
        ReadOnlySpan<Vector128<double>> rightPairs = MemoryMarshal.Cast<double, Vector128<double>>(right);
        (Vector128<double> low, Vector128<double> high) = (Vector128<double>.Zero, Vector128<double>.Zero);
        for (int i = 1; i < leftPairs.Length; i += 2)
        {
            low += leftPairs[i - 1] * rightPairs[i - 1];
            high += leftPairs[i] * rightPairs[i];
        }

        double sum = low[0] + low[1] + high[0] + high[1];
        for (int i = left.Length - left.Length % 4; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }
}
