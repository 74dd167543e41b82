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

    public double? VlfMs2 => ShortestStretchS >= VlfNeedsS ? Power(0.003, 0.04) : null;

    public double? LfMs2 => ShortestStretchS >= LfNeedsS ? Power(0.04, 0.15) : null;

    public double HfMs2 => Power(0.15, 0.4);

    public static Spectrum? Of(IReadOnlyList<Interval> intervals)
    {
        if (intervals.Count == 0 || intervals[^1].EndS - intervals[0].StartS < HfNeedsS)
        {
            return null;
        }

        double spanS = intervals[^1].EndS - intervals[0].StartS;
        double lengthS = spanS / Math.Max(1, Math.Round(spanS / StretchS));
        IEnumerable<Interval[]> stretches = Enumerable.Range(0, (int)Math.Round(spanS / lengthS))
            .Select(i => new Interval(intervals[0].StartS + i * lengthS, intervals[0].StartS + (i + 1) * lengthS))
            .Select(span => intervals.During(span, interval => interval.StartS).ToArray())
            .Where(stretch => stretch.TotalS() >= Math.Max(HfNeedsS, LeastCover * lengthS));

        // Beats sample the rhythm, so there is nothing to be known above half their rate. Stretches that reach equally far are
        // added up first, and transformed once.
        double[]?[] sumsByReach = new double[Steps + 1][];
        (int count, double shortestS) = (0, double.MaxValue);
        foreach (Interval[] stretch in stretches)
        {
            double beatS = stretch.TotalS() / stretch.Length;
            double[] covariance = Autocovariance(stretch, beatS);
            ref double[]? sum = ref sumsByReach[Math.Min(Steps, (int)Math.Ceiling(0.5 / beatS / StepHz - 0.5))];
            Array.Resize(ref sum, Math.Max(sum?.Length ?? 0, covariance.Length));
            for (int bin = 0; bin < covariance.Length; bin++)
            {
                sum[bin] += 2 * beatS * covariance[bin];
            }

            (count, shortestS) = (count + 1, Math.Min(shortestS, stretch[^1].EndS - stretch[0].StartS));
        }

        return count == 0 ? null : new Spectrum(Transform(sumsByReach, count), shortestS);
    }

    /// <summary>Goes down the steps, taking in the stretches that reach each.</summary>
    private static double[] Transform(double[]?[] sumsByReach, int count)
    {
        double[] covariance = new double[sumsByReach.Max(sum => sum?.Length ?? 0)];
        double[] cosines = [.. Enumerable.Range(0, 2 * BinsInCycle).Select(i => Math.Cos(Math.PI * i / BinsInCycle))];
        double[] density = new double[Steps];
        for (int step = Steps - 1; step >= 0; step--)
        {
            double[] joining = sumsByReach[step + 1] ?? [];
            for (int bin = 0; bin < covariance.Length; bin++)
            {
                covariance[bin] += bin < joining.Length ? joining[bin] / count : 0;
                density[step] += covariance[bin] * cosines[(2 * step + 1) * bin & (2 * BinsInCycle - 1)];
            }
        }

        return density;
    }

    /// <summary>The products of all pairs by their distance, for each beat of a stretch that had lost none.</summary>
    private static double[] Autocovariance(Interval[] stretch, double beatS)
    {
        double[] timesS = Array.ConvertAll(stretch, interval => interval.EndS - stretch[0].EndS);
        (double intercept, double slope) = MathNet.Numerics.Fit.Line(timesS, Array.ConvertAll(stretch, interval => interval.Ms));
        double[] values = [.. stretch.Select((interval, i) => interval.Ms - intercept - slope * timesS[i])];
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
