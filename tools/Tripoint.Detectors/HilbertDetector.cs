using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace Tripoint.Detectors;

/// <summary>Kotov 1.2.2: band-pass, derivative, Hilbert transform, and a threshold at 18 % of the maximum.</summary>
internal static class HilbertDetector
{
    private const double Threshold = 0.18;

    /// <summary>Left open by the paper, as is the band: the stretch whose maximum sets the threshold.</summary>
    private const int WindowSamples = 10 * Offline.Rate;

    public static IEnumerable<int> Detect(double[] signal)
    {
        double[] height = Transform(Offline.Derivative(Offline.BandPass(signal, 8, 20, 100)));
        double[] maxima = Offline.WindowMaxima(height, WindowSamples);
        return Offline.Thin(Enumerable.Range(0, height.Length).Where(i => height[i] > Threshold * maxima[i]), i => height[i]);
    }

    /// <summary>Turns every frequency by a quarter cycle, so that the derivative's zero crossing becomes a peak.</summary>
    private static double[] Transform(double[] values)
    {
        var spectrum = new Complex[BitOperations.RoundUpToPowerOf2((uint)values.Length)];
        for (int i = 0; i < values.Length; i++)
        {
            spectrum[i] = values[i];
        }

        Fourier.Forward(spectrum);
        for (int i = 0; i < spectrum.Length; i++)
        {
            spectrum[i] *= i == 0 ? 0 : Math.Sign(i - spectrum.Length / 2) * Complex.ImaginaryOne;
        }

        Fourier.Inverse(spectrum);
        return [.. spectrum.Take(values.Length).Select(value => Math.Abs(value.Real))];
    }
}
