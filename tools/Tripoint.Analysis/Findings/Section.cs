using Tripoint.Detection;
using Tripoint.Recordings;

namespace Tripoint.Analysis.Findings;

/// <summary>Some minutes of a recording, filtered, and its beats. Shapes are learned for each, as they change with posture.</summary>
internal sealed class Section
{
    public const int Rate = Beat.SamplesPerSecond;

    /// <summary>The signal is held for so many samples beyond each end, so that no window needs a check.</summary>
    public const int Padding = Rate;

    /// <summary>No beat is looked for in a longer silence, so it is no interval.</summary>
    public const double LongestIntervalS = 10;

    /// <summary>A mean of five samples cancels 50 Hz.</summary>
    private const int HumReach = 2;

    public Section(int[] counts, double startS, DetectedBeat[] beats, Workspace workspace)
    {
        (Counts, StartS, Beats, Workspace) = (counts, startS, beats, workspace);
        double[] Fresh() => workspace.Take(counts.Length + 2 * Padding);
        double[] held = HoldOverGaps(counts, Fresh());
        Signal = held.MovingMean(HumReach, Fresh());
        double[] baseline = Signal.MovingMean(Rate / 2, Fresh()).MovingMean(Rate / 2, held);
        for (int i = 0; i < Signal.Length; i++)
        {
            Signal[i] -= baseline[i];
        }

        Peaks = [.. beats.Select(beat => (int)Math.Round((beat.TimeS - startS) * Rate))];
        LogIntervals = [.. beats.Select((beat, i) => i == 0 || beat.FollowsGap ? double.NaN : beat.TimeS - beats[i - 1].TimeS)
            .Select(lengthS => lengthS <= LongestIntervalS ? Math.Log(lengthS) : double.NaN)];
    }

    /// <summary>As recorded, gaps and all.</summary>
    public int[] Counts { get; }

    /// <summary>Millivolts, without hum or wander. Sample n is at n + <see cref="Padding"/>.</summary>
    public double[] Signal { get; }

    public Workspace Workspace { get; }

    public double StartS { get; }

    public DetectedBeat[] Beats { get; }

    /// <summary>The sample of each beat. <see cref="BeatFamilies"/> moves it to where the beat fits its family best.</summary>
    public int[] Peaks { get; }

    /// <summary>The logarithm of the seconds before each beat, so that a difference is a share. NaN where no interval ends.</summary>
    public double[] LogIntervals { get; }

    public IEnumerable<int> BeatNumbers => Enumerable.Range(0, Beats.Length);

    /// <summary>NaN also beyond either end.</summary>
    public double LogInterval(int beat) => beat >= 0 && beat < Beats.Length ? LogIntervals[beat] : double.NaN;

    public double[] Cut(int first, int points, int stride = 1) => Cut(Signal, first, points, stride);

    /// <summary>From any signal that is laid out as <see cref="Signal"/> is.</summary>
    public static double[] Cut(double[] signal, int first, int points, int stride)
    {
        double[] wave = new double[points];
        for (int i = 0; i < points; i++)
        {
            wave[i] = signal[Padding + first + i * stride];
        }

        return wave;
    }

    private static double[] HoldOverGaps(ReadOnlySpan<int> counts, double[] held)
    {
        int last = counts.IndexOfAnyExcept(Adc.Missing) is >= 0 and int first ? counts[first] : 0;
        for (int i = 0; i < held.Length; i++)
        {
            int sample = i - Padding;
            last = sample < 0 || sample >= counts.Length || counts[sample] == Adc.Missing ? last : counts[sample];
            held[i] = last * (1 / Adc.CountsPerMillivolt);
        }

        return held;
    }
}
