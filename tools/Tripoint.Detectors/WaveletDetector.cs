namespace Tripoint.Detectors;

/// <summary>Kirchach: a Morlet transform on scales 15 to 25 at 400 Hz, cut at 0.8 of its maximum, and summed over the scales.</summary>
internal static class WaveletDetector
{
    private const double PaperRateHz = 400;
    private const double Cut = 0.8;

    /// <summary>Left open by the paper: the stretch over which the maximum is taken.</summary>
    private const int WindowSamples = Offline.Rate * 4 / 5;

    public static IEnumerable<int> Detect(double[] signal)
    {
        double[][] rows = [.. Enumerable.Range(15, 11).Select(scale => Offline.Convolve(signal, Morlet(scale * Offline.Rate / PaperRateHz)))];
        double[] maxima = Offline.WindowMaxima([.. Enumerable.Range(0, signal.Length).Select(i => rows.Max(row => row[i]))], WindowSamples);
        double[] sums = [.. maxima.Select((maximum, i) => rows.Sum(row => row[i] >= Cut * maximum ? row[i] : 0))];
        return Offline.Thin(Enumerable.Range(0, sums.Length).Where(i => sums[i] > 0), i => sums[i]);
    }

    private static double[] Morlet(double scale)
    {
        int half = (int)(4 * scale);
        return [.. Enumerable.Range(-half, 2 * half + 1).Select(n => n / scale)
            .Select(t => Math.Exp(-t * t / 2) * Math.Cos(5 * t) / Math.Sqrt(scale))];
    }
}
