using Tripoint.Analysis.Rhythm;
using Tripoint.Detection;
using Tripoint.Recordings;

namespace Tripoint.Analysis.Findings;

/// <summary>Some minutes of a recording, filtered, and its beats. Shapes are learned for each, as they change with posture.</summary>
internal sealed class Section
{
    public const int Rate = Beat.SamplesPerSecond;

    /// <summary>No beat is looked for in a longer silence, so it is no interval.</summary>
    private const double LongestIntervalS = 10;

    private readonly double[] _signal;

    public Section(ReadOnlySpan<int> counts, double startS, IReadOnlyList<ClassifiedBeat> beats)
    {
        double[] smooth = MovingMean(HoldOverGaps(counts), 2);
        double[] baseline = MovingMean(MovingMean(smooth, Rate / 2), Rate / 2);
        for (int i = 0; i < smooth.Length; i++)
        {
            smooth[i] -= baseline[i];
        }

        (_signal, StartS, Beats) = (smooth, startS, beats);
        Peaks = [.. beats.Select(beat => (int)Math.Round((beat.TimeS - startS) * Rate))];
        IntervalsS = [.. beats.Select((beat, i) =>
            i > 0 && !beat.Beat.FollowsGap && beat.TimeS - beats[i - 1].TimeS <= LongestIntervalS ? beat.TimeS - beats[i - 1].TimeS
                : double.NaN),
            double.NaN];
    }

    public double StartS { get; }

    public int Length => _signal.Length;

    public IReadOnlyList<ClassifiedBeat> Beats { get; }

    /// <summary>The sample of each beat. <see cref="BeatFamilies"/> moves it to where the beat fits its family best.</summary>
    public int[] Peaks { get; }

    /// <summary>The interval that ends at each beat, and one more after the last. NaN where there is none.</summary>
    public double[] IntervalsS { get; }

    /// <summary>The beats within <paramref name="reach"/> of one. Near an end the span is moved inwards, so that it keeps its length.</summary>
    public IEnumerable<int> Around(int beat, int reach) => Enumerable.Range(
        Math.Clamp(beat - reach, 0, Math.Max(0, Beats.Count - 2 * reach - 1)), Math.Min(Beats.Count, 2 * reach + 1));

    /// <summary>Samples in millivolts. Beyond either end the signal is held.</summary>
    public double[] Cut(int first, int points, int stride = 1)
    {
        double[] wave = new double[points];
        for (int i = 0; i < points; i++)
        {
            wave[i] = _signal[Math.Clamp(first + i * stride, 0, _signal.Length - 1)];
        }

        return wave;
    }

    private static double[] HoldOverGaps(ReadOnlySpan<int> counts)
    {
        double[] held = new double[counts.Length];
        int last = counts.IndexOfAnyExcept(Adc.Missing) is >= 0 and int first ? counts[first] : 0;
        for (int i = 0; i < held.Length; i++)
        {
            last = counts[i] == Adc.Missing ? last : counts[i];
            held[i] = last / Adc.CountsPerMillivolt;
        }

        return held;
    }

    private static double[] MovingMean(double[] signal, int reach)
    {
        double[] mean = new double[signal.Length];
        double sum = Enumerable.Range(-reach - 1, 2 * reach + 1).Sum(i => signal[Math.Clamp(i, 0, signal.Length - 1)]);
        for (int i = 0; i < signal.Length; i++)
        {
            sum += signal[Math.Min(i + reach, signal.Length - 1)] - signal[Math.Max(i - reach - 1, 0)];
            mean[i] = sum / (2 * reach + 1);
        }

        return mean;
    }
}
