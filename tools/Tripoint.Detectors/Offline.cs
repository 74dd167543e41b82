using Tripoint.Detection;
using Tripoint.Recordings;

namespace Tripoint.Detectors;

/// <summary>What the host-only detectors share. Each takes millivolts at 250 samples/s, and returns the samples of its beats in order.</summary>
internal static class Offline
{
    public const int Rate = Beat.SamplesPerSecond;

    /// <summary>They see the signal an hour at a time, and from gap to gap, so that memory stays bounded.</summary>
    private const int LongestPiece = 3600 * Rate;

    /// <summary>A piece under a second holds too little to set any threshold by.</summary>
    private const int ShortestPiece = Rate;

    public static IEnumerable<DetectedBeat> Run(Func<double[], IEnumerable<int>> detect, IEnumerable<int> counts)
    {
        List<double> piece = [];
        long start = 0;
        foreach (int sample in counts.Append(Adc.Missing))
        {
            if (sample != Adc.Missing)
            {
                piece.Add(sample / Adc.CountsPerMillivolt);
            }

            if (sample == Adc.Missing || piece.Count == LongestPiece)
            {
                double median = piece.Percentile(50) ?? 0;
                foreach ((int index, int at) in (piece.Count < ShortestPiece ? [] : detect([.. piece.Select(value => value - median)])).Index())
                {
                    yield return new DetectedBeat((double)(start + at) / Rate, (double)(start + piece.Count - 1) / Rate, 100, 100, index == 0);
                }

                start += piece.Count + (sample == Adc.Missing ? 1 : 0);
                piece.Clear();
            }
        }
    }

    /// <summary>A Hamming-windowed band-pass of even order, without delay.</summary>
    public static double[] BandPass(double[] signal, double lowHz, double highHz, int order)
    {
        double[] window = MathNet.Numerics.Window.Hamming(order + 1);
        double LowPass(double hz, int tap) => 2 * hz / Rate * MathNet.Numerics.Trig.Sinc(2 * hz / Rate * (tap - order / 2));

        double[] taps = [.. window.Select((weight, tap) => weight * (LowPass(highHz, tap) - LowPass(lowHz, tap)))];

        // A short filter leaks some of the baseline. Taking out its mean stops that.
        double leak = taps.Sum() / window.Sum();
        return Convolve(signal, [.. taps.Zip(window, (tap, weight) => tap - leak * weight)]);
    }

    /// <summary>Slides a kernel of odd length, centred on each sample. The ends are held.</summary>
    public static double[] Convolve(double[] signal, double[] kernel)
    {
        double[] padded = [.. Enumerable.Repeat(signal[0], kernel.Length / 2), .. signal, .. Enumerable.Repeat(signal[^1], kernel.Length / 2)];
        double[] result = new double[signal.Length];
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = padded.AsSpan(i, kernel.Length).Dot(kernel);
        }

        return result;
    }

    /// <summary>The central difference, x(n + 1) - x(n - 1).</summary>
    public static double[] Derivative(double[] signal) => Convolve(signal, [-1, 0, 1]);

    /// <summary>For each sample, the maximum of the window that it falls in.</summary>
    public static double[] WindowMaxima(double[] values, int length) =>
        [.. values.Chunk(length)
            .SelectMany(chunk => Enumerable.Repeat((chunk.Length == length ? chunk : values.TakeLast(length)).Max(), chunk.Length))];

    /// <summary>Of candidates closer together than <paramref name="apart"/>, keeps the highest.</summary>
    public static List<int> Thin(IEnumerable<int> candidates, Func<int, double> height, int apart = Rate / 5)
    {
        List<int> kept = [];
        foreach (int at in candidates)
        {
            if (kept.Count == 0 || at - kept[^1] >= apart)
            {
                kept.Add(at);
            }
            else if (height(at) > height(kept[^1]))
            {
                kept[^1] = at;
            }
        }

        return kept;
    }
}
