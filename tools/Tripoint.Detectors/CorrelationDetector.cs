namespace Tripoint.Detectors;

/// <summary>The correlation detector that Akopyan compares with: one of the wearer's first complexes, slid along the signal.</summary>
internal static class CorrelationDetector
{
    // All three are left open by the paper.
    private const int HalfSamples = 25;
    private const double Threshold = 0.8;
    private const int LearningSamples = 5 * Offline.Rate;

    public static IEnumerable<int> Detect(double[] signal)
    {
        int length = 2 * HalfSamples + 1;
        double[] band = Offline.BandPass(signal[..Math.Min(signal.Length, LearningSamples)], 8, 20, 100);
        int centre = Enumerable.Range(HalfSamples, band.Length - length).MaxBy(i => Math.Abs(band[i]));
        double[] template = signal[(centre - HalfSamples)..(centre + HalfSamples + 1)];
        double mean = template.Average();
        template = [.. template.Select(value => value - mean)];
        double energy = template.Sum(value => value * value);

        // Pearson's coefficient at every sample, from three sliding sums.
        double[] ones = [.. Enumerable.Repeat(1.0, length)];
        double[] products = Offline.Convolve(signal, template);
        double[] sums = Offline.Convolve(signal, ones);
        double[] squares = Offline.Convolve([.. signal.Select(value => value * value)], ones);
        double Coefficient(int i) => products[i] / Math.Sqrt(energy * (squares[i] - sums[i] * sums[i] / length) + 1e-12);

        return Offline.Thin(Enumerable.Range(0, signal.Length).Where(i => Coefficient(i) > Threshold), Coefficient);
    }
}
