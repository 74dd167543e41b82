using Tripoint.Analysis.Findings;

namespace Tripoint.Analysis.Variability;

/// <summary>
/// The power density of the intervals, in ms²/Hz, averaged over stretches of about five minutes. It is the periodogram of the beats
/// at their own times, taken by way of the products of all pairs. Where intervals were left out, the pairs that remain at each
/// distance count for the missing ones, as Parzen proposed, so nothing is invented, and a gap neither adds power nor spreads it.
/// </summary>
internal sealed record Spectrum(IReadOnlyList<double> Density, double ShortestStretchS)
{
    public const double StepHz = 0.001;

    private const int Steps = 500;
    private const double StretchS = 300;

    /// <summary>The Task Force asks for about one minute for HF, two for LF, and a whole stretch for VLF.</summary>
    private const double HfNeedsS = 60;
    private const double LfNeedsS = 120;
    private const double VlfNeedsS = 240;

    /// <summary>A stretch is used only if normal intervals fill this much of it.</summary>
    private const double LeastCover = 0.7;

    /// <summary>A few pairs that counted for many would be mostly chance.</summary>
    private const double MostWeight = 4;

    /// <summary>Distances are rounded to 122 ms, so that a cycle of the lowest step has this many, and one table holds every cosine.</summary>
    private const int BinsInCycle = 8192;
    private const double BinS = 1 / (StepHz * BinsInCycle);

    private static readonly double[] Cosines = [.. Enumerable.Range(0, 2 * BinsInCycle).Select(i => Math.Cos(Math.PI * i / BinsInCycle))];

    public double? VlfMs2 => ShortestStretchS >= VlfNeedsS ? Power(0.003, 0.04) : null;

    public double? LfMs2 => ShortestStretchS >= LfNeedsS ? Power(0.04, 0.15) : null;

    public double HfMs2 => Power(0.15, 0.4);

    public static Spectrum? Of(IReadOnlyList<Interval> intervals)
    {
        if (intervals.Count == 0)
        {
            return null;
        }

        double spanS = intervals[^1].EndS - intervals[0].StartS;
        double lengthS = spanS / Math.Max(1, Math.Round(spanS / StretchS));
        List<Interval[]> stretches = [.. intervals
            .GroupBy(interval => (int)((interval.StartS - intervals[0].StartS) / lengthS))
            .Select(stretch => stretch.ToArray())
            .Where(stretch => stretch.TotalS() >= Math.Max(HfNeedsS, LeastCover * lengthS))];
        return stretches.Count == 0 ? null : new Spectrum(
            Waves.Mean([.. stretches.AsParallel().AsOrdered().Select(Periodogram)]),
            stretches.Min(stretch => stretch[^1].EndS - stretch[0].StartS));
    }

    private static double[] Periodogram(Interval[] stretch)
    {
        double[] timesS = [.. stretch.Select(interval => interval.EndS - stretch[0].EndS)];
        (double intercept, double slope) = MathNet.Numerics.Fit.Line(timesS, [.. stretch.Select(interval => interval.Ms)]);
        double[] values = [.. stretch.Select((interval, i) => interval.Ms - intercept - slope * timesS[i])];
        double beatS = stretch.TotalS() / stretch.Length;
        double[] covariance = Autocovariance(timesS, values, beatS);
        double[] density = new double[Steps];

        // Beats sample the rhythm, so there is nothing to be known above half their rate.
        for (int step = 0; step < Steps && (step + 0.5) * StepHz < 0.5 / beatS; step++)
        {
            double sum = 0;
            for (int bin = 0; bin < covariance.Length; bin++)
            {
                sum += covariance[bin] * Cosines[(2 * step + 1) * bin & (2 * BinsInCycle - 1)];
            }

            density[step] = 2 * beatS * sum;
        }

        return density;
    }

    /// <summary>The products of all pairs by their distance, for each beat of a stretch that had lost none.</summary>
    private static double[] Autocovariance(double[] timesS, double[] values, double beatS)
    {
        double beats = timesS[^1] / beatS + 1;
        double[] products = new double[(int)(timesS[^1] / BinS) + 2];
        int[] pairsInBin = new int[products.Length];
        for (int first = 0; first < values.Length; first++)
        {
            for (int second = first + 1; second < values.Length; second++)
            {
                int bin = (int)((timesS[second] - timesS[first]) / BinS + 0.5);
                products[bin] += 2 * values[first] * values[second];
                pairsInBin[bin]++;
            }
        }

        int BeatsApart(int bin) => Math.Max(1, (int)Math.Round(bin * BinS / beatS));
        int[] pairs = new int[BeatsApart(products.Length) + 1];
        for (int bin = 0; bin < products.Length; bin++)
        {
            pairs[BeatsApart(bin)] += pairsInBin[bin];
        }

        double[] weighted = [.. products.Select((product, bin) =>
            product * Math.Clamp((beats - BeatsApart(bin)) / Math.Max(1, pairs[BeatsApart(bin)]), 1, MostWeight) / beats)];
        weighted[0] = values.Dot(values) / values.Length;
        return weighted;
    }

    private double Power(double lowHz, double highHz) =>
        Math.Max(0, StepHz * Density.Take((int)Math.Round(lowHz / StepHz)..(int)Math.Round(highHz / StepHz)).Sum());
}
