using MathNet.Numerics.Statistics;

namespace Tripoint.Analysis.Variability;

/// <summary>Heart-rate variability by the 1996 Task Force's definitions. A measure is null where the recording is too short for it.</summary>
internal sealed record Hrv(int NnIntervals, int IntervalsLeftOut)
{
    private const double SpreadNeedsS = 20;
    private const int LeastDifferences = 10;

    public double? MeanNnMs { get; init; }

    public double? SdnnMs { get; init; }

    public double? RmssdMs { get; init; }

    public double? Pnn50Percent { get; init; }

    public double? Sd1Ms { get; init; }

    public double? Sd2Ms { get; init; }

    public double? VlfMs2 { get; init; }

    public double? LfMs2 { get; init; }

    public double? HfMs2 { get; init; }

    public double? DfaAlpha1 { get; init; }

    public double? SampleEntropy { get; init; }

    public double? LfHfRatio => HfMs2 > 0 ? LfMs2 / HfMs2 : null;

    /// <summary>Normalised units: each band's share of the two, in percent.</summary>
    public double? LfNu => LfMs2 + HfMs2 > 0 ? 100 * LfMs2 / (LfMs2 + HfMs2) : null;

    public double? HfNu => 100 - LfNu;

    /// <summary>Over five minutes at a time, or two in a recording under an hour. Null where normal intervals fill under half.</summary>
    public static IEnumerable<(Interval Span, Hrv? Hrv)> OverTime(NormalIntervals intervals, double durationS)
    {
        (int lengthS, int stepS) = durationS < 3600 ? (120, 30) : (300, 300);
        for (int startS = 0; startS + lengthS <= durationS; startS += stepS)
        {
            List<Interval> kept = [.. intervals.Kept.During(new Interval(startS, startS + lengthS), interval => interval.StartS)];
            yield return (new Interval(startS, startS + lengthS), kept.Sum(interval => interval.Ms) < 500 * lengthS ? null
                : Of(new NormalIntervals(kept, 0), null));
        }
    }

    public static Hrv Of(NormalIntervals intervals, Spectrum? spectrum)
    {
        double[] lengths = [.. intervals.Kept.Select(interval => interval.Ms)];
        (List<double> differences, List<double> sums) = (new(lengths.Length), new(lengths.Length));
        foreach ((double firstMs, double secondMs) in intervals.Successive())
        {
            differences.Add(secondMs - firstMs);
            sums.Add(secondMs + firstMs);
        }

        var hrv = new Hrv(lengths.Length, intervals.LeftOut) { MeanNnMs = lengths.Length > 0 ? lengths.Average() : null };
        return lengths.Sum() < 1000 * SpreadNeedsS || differences.Count < LeastDifferences ? hrv : hrv with
        {
            SdnnMs = lengths.StandardDeviation(),
            RmssdMs = differences.RootMeanSquare(),
            Pnn50Percent = 100.0 * differences.Count(difference => Math.Abs(difference) > 50 + 1e-6) / lengths.Length,
            Sd1Ms = differences.StandardDeviation() / Math.Sqrt(2),
            Sd2Ms = sums.StandardDeviation() / Math.Sqrt(2),
            DfaAlpha1 = Fluctuation.Alpha1(lengths),
            VlfMs2 = spectrum?.VlfMs2,
            LfMs2 = spectrum?.LfMs2,
            HfMs2 = spectrum?.HfMs2,
        };
    }
}
