using Tripoint.Detection;
using Tripoint.Recordings;
using Tripoint.Recordings.Wfdb;
using Tripoint.Scoring;

namespace Tripoint.Fit;

/// <summary>A stretch of signal to learn from, in counts, and its labels. Disturbances change it in place.</summary>
internal sealed class Excerpt(double[] samples, List<Annotation> beats, Func<double, bool> isLeftOut)
{
    public const int Rate = Beat.SamplesPerSecond;

    public double[] Samples { get; } = samples;

    public List<Annotation> Beats { get; } = beats;

    /// <summary>Whether a time lies where the labels say nothing.</summary>
    public Func<double, bool> IsLeftOut { get; } = isLeftOut;

    /// <summary>The median height of its QRS complexes, peak to peak, before any disturbance.</summary>
    public double QrsSize { get; } = SignalSize.Qrs(samples, beats) ?? Adc.CountsPerMillivolt;

    /// <summary>Cuts from a record, played at <paramref name="speed"/> times its own pace.</summary>
    public static Excerpt Cut(LabelledRecord record, int start, int length, double speed)
    {
        double startS = (double)start / Rate;
        return new Excerpt(
            Play(record.Counts, start, length, speed),
            [.. record.Labels.Beats
                .Select(beat => beat with { TimeS = (beat.TimeS - startS) / speed })
                .Where(beat => beat.TimeS >= 0 && beat.TimeS * Rate < length)],
            timeS => record.Labels.IsLeftOut(startS + timeS * speed));
    }

    /// <summary>Reads a signal from <paramref name="start"/> at any speed, backwards too, by cubic interpolation.</summary>
    public static double[] Play(int[] source, int start, int length, double speed)
    {
        double[] played = new double[length];
        for (int i = 0; i < length; i++)
        {
            double position = start + i * speed;
            int at = Math.Clamp((int)position, 1, source.Length - 3);
            double t = Math.Clamp(position - at, -1, 2);
            (double a, double b, double c, double d) = (source[at - 1], source[at], source[at + 1], source[at + 2]);
            played[i] = Math.Min(Math.Min(a, b), Math.Min(c, d)) == Adc.Missing
                ? played[Math.Max(0, i - 1)]
                : b + t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))) / 2;
        }

        return played;
    }

    /// <summary>Slows the signal at each beat and hurries it in between, which makes wide complexes at an unchanged rate.</summary>
    public void Widen(double factor)
    {
        int[] source = ToCounts();
        foreach ((Annotation from, Annotation to) in Beats.Zip(Beats.Skip(1)))
        {
            (double start, double length) = (from.TimeS * Rate, (to.TimeS - from.TimeS) * Rate);
            for (int i = (int)Math.Ceiling(start); i < start + length && i < Samples.Length; i++)
            {
                double at = i - (1 - 1 / factor) * length * Math.Sin(Math.Tau * (i - start) / length) / Math.Tau;
                int whole = Math.Clamp((int)at, 0, source.Length - 2);
                Samples[i] = double.Lerp(source[whole], source[whole + 1], at - whole);
            }
        }
    }

    public int[] ToCounts() => Array.ConvertAll(Samples, sample => (int)Math.Clamp(sample, -Adc.FullScale, Adc.FullScale));
}
