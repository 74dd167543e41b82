using Tripoint.Analysis.Models;

namespace Tripoint.Analysis.Findings.Features;

/// <summary>
/// Describes how far a run of intervals is from having any pattern. Early beats and breathing make a rhythm uneven too, but
/// they repeat themselves, and fibrillation does not. All intervals are logarithms, so 0.03 is a change of 3 %.
/// </summary>
internal static class IntervalFeatures
{
    public const int LeastIntervals = 8;

    /// <summary>A short stretch finds an episode's edges, and a long one is surer.</summary>
    private const int ShortReach = 10;
    private const int LongReach = 40;

    /// <summary>A larger change says no more, and is more likely an early or missed beat.</summary>
    private const double LargestChange = 0.15;

    /// <summary>Two intervals this close are alike.</summary>
    private const double Alike = 0.035;
    private const int PatternReach = 10;

    /// <summary>Most of a day changes by less than this, and the model need not be asked.</summary>
    private const double RegularChange = 0.012;

    /// <summary>Added to divisors, so that an even rhythm gives no huge ratio.</summary>
    private const double LeastSpread = 0.02;

    public static bool IsPlainlyRegular(double[] logs, int middle) => MeanChange(logs.Around(middle, ShortReach), 1) < RegularChange;

    public static FeatureRow AddTo(FeatureRow row, double[] logs, int middle)
    {
        Describe(row, "near", logs.Around(middle, ShortReach));
        Describe(row, "far", logs.Around(middle, LongReach));
        return row;
    }

    private static void Describe(FeatureRow row, string group, ReadOnlySpan<double> logs)
    {
        double[] sorted = [.. logs];
        Array.Sort(sorted);
        (double lower, double median, double upper) = (sorted[logs.Length / 4], sorted[logs.Length / 2], sorted[3 * logs.Length / 4]);
        (double change, double novelty) = (MeanChange(logs, 1), Novelty(logs));
        double spread = upper - lower + LeastSpread;
        double[] steps = logs.Slopes();
        double[] centred = logs.ToArray().Centre();

        row.Group = group;
        row.Add("median", median);
        row.Add("spread", upper - lower);
        row.Add("skew", (sorted.Average() - median) / spread);
        row.Add("short tail", (median - sorted[logs.Length / 10]) / spread);
        row.Add("long tail", (sorted[9 * logs.Length / 10] - median) / spread);
        row.Add("share at the commonest length", ModeShare(sorted));
        row.Add("widest gap between lengths", sorted.AsSpan(logs.Length / 10, 4 * logs.Length / 5).Slopes().Peak() / spread);
        row.Add("change", change);
        row.Add("change over 2", MeanChange(logs, 2) / change);
        row.Add("change over 3", MeanChange(logs, 3) / change);
        row.Add("change over 4", MeanChange(logs, 4) / change);
        row.Add("change without outliers", MeanChange(MediansOfThree(logs), 2));
        row.Add("changes over 2 %", ShareOver(steps, 0.02));
        row.Add("changes over 6 %", ShareOver(steps, 0.06));
        row.Add("changes over 25 %", ShareOver(steps, 0.25));
        row.Add("unlike the three before", UnlikeThreeBefore(logs));
        row.Add("novelty", novelty);
        row.Add("novelty over change", novelty / change);
        row.Add("autocorrelation", centred.Autocorrelation(1));
        row.Add("autocorrelation at 2", centred.Autocorrelation(2));
        row.Add("autocorrelation of steps", steps.Autocorrelation(1));
        row.Add("lengthening after short ones", Compensation(logs, lower, median));
        row.Group = "";
    }

    private static double[] MediansOfThree(ReadOnlySpan<double> logs)
    {
        double[] medians = new double[logs.Length - 2];
        for (int i = 0; i < medians.Length; i++)
        {
            medians[i] = Math.Max(Math.Min(logs[i], logs[i + 1]), Math.Min(Math.Max(logs[i], logs[i + 1]), logs[i + 2]));
        }

        return medians;
    }

    private static double MeanChange(ReadOnlySpan<double> logs, int lag)
    {
        double sum = Waves.Tiny;
        for (int i = lag; i < logs.Length; i++)
        {
            sum += Math.Min(LargestChange, Math.Abs(logs[i] - logs[i - lag]));
        }

        return sum / (logs.Length - lag);
    }

    private static double ShareOver(double[] steps, double limit)
    {
        int count = 0;
        foreach (double step in steps)
        {
            count += Math.Abs(step) > limit ? 1 : 0;
        }

        return (double)count / steps.Length;
    }

    private static double ModeShare(double[] sorted)
    {
        int most = 0;
        for (int last = 0, first = 0; last < sorted.Length; last++)
        {
            while (sorted[last] - sorted[first] > Alike)
            {
                first++;
            }

            most = Math.Max(most, last - first + 1);
        }

        return (double)most / sorted.Length;
    }

    private static double UnlikeThreeBefore(ReadOnlySpan<double> logs)
    {
        int count = 0;
        for (int i = 3; i < logs.Length; i++)
        {
            double nearest = Math.Min(Math.Abs(logs[i] - logs[i - 1]), Math.Min(Math.Abs(logs[i] - logs[i - 2]), Math.Abs(logs[i] - logs[i - 3])));
            count += nearest > Alike ? 1 : 0;
        }

        return (double)count / (logs.Length - 3);
    }

    /// <summary>A pattern, however uneven, comes back to pairs of intervals that it has had before.</summary>
    private static double Novelty(ReadOnlySpan<double> logs)
    {
        Span<double> nearest = stackalloc double[logs.Length];
        nearest.Fill(LargestChange);
        double sum = 0;
        for (int i = 1; i < logs.Length; i++)
        {
            for (int j = i + 1; j < Math.Min(logs.Length, i + PatternReach + 1); j++)
            {
                double distance = Math.Abs(logs[i] - logs[j]) + Math.Abs(logs[i - 1] - logs[j - 1]);
                (nearest[i], nearest[j]) = (double.MinNative(nearest[i], distance), double.MinNative(nearest[j], distance));
            }

            sum += nearest[i];
        }

        return sum / (logs.Length - 1);
    }

    /// <summary>An early beat is followed by a long interval. In fibrillation the next one is as any other.</summary>
    private static double Compensation(ReadOnlySpan<double> logs, double lower, double median)
    {
        (double after, double shortfall) = (0, LeastSpread);
        for (int i = 1; i < logs.Length; i++)
        {
            double weight = Math.Max(0, lower - logs[i - 1]);
            after += weight * (logs[i] - median);
            shortfall += weight * (median - logs[i - 1]);
        }

        return after / shortfall;
    }
}
