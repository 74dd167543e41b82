namespace Tripoint.Recordings;

/// <summary>
/// Raw counts of an ECG or a pulse wave lie in the range of intervals in ms. This tells them apart by the steps from each value to the
/// next. Those of intervals tend to undo each other, as a pause follows an early beat. Those of a sampled wave go on the same way.
/// </summary>
internal static class Waveform
{
    private const int LeastSteps = 60;
    private const int MostValues = 3000;

    /// <summary>The correlation of neighbouring steps from which they are smooth, and the same between means, which quiet the noise.</summary>
    private const double Smooth = 0.35;
    private const double SmoothInMeans = 0.52;

    /// <summary>Effort changes intervals smoothly too, but a pulse wave swings at least this often.</summary>
    private const int LeastSwings = 16;

    /// <summary>Slow breathing swings intervals smoothly. Its steps have no spikes, and turn round within so many beats.</summary>
    private const double BreathingKurtosis = 4.5;
    private const int HalfBreathBeats = 8;

    /// <summary>At 50 Hz a QRS is no smoother than an early beat, but it comes again and again, evenly, and this many values apart.</summary>
    private const int LeastSpikes = 10;
    private const int LeastSpacing = 18;
    private const int SpikeWidth = 7;

    /// <summary>A value that is held, or a clipped wave, repeats this often.</summary>
    private const double RepeatedShare = 0.75;

    public static bool Shows(double[] values)
    {
        double[] first = [.. values.Where(value => value > 0).Take(MostValues)];
        double[] steps = Steps(first);
        bool IsSmoothInMeans(int length) => IsSmooth(Steps([.. first.Chunk(length).Select(block => block.Average())]), SmoothInMeans);
        return steps.Length >= LeastSteps && (IsSmooth(steps, Smooth) || ((IsSmoothInMeans(4) || IsSmoothInMeans(16)) && Swings(first) >= LeastSwings)
            || HasEvenSpikes(steps) || IsHeld(first));
    }

    /// <summary>A paced heart, coarsely timed, repeats itself too, but has few values in all.</summary>
    public static bool IsHeld(double[] values) =>
        Steps(values).Count(step => step == 0) > RepeatedShare * values.Length && values.Distinct().Count() > 12;

    private static double[] Steps(double[] values) => [.. values.Zip(values.Skip(1), (first, next) => next - first)];

    private static double Correlation(double[] steps, int lag) => steps.AsSpan(lag).Dot(steps) / steps.Dot(steps);

    private static bool IsSmooth(double[] steps, double least)
    {
        double[] squares = Array.ConvertAll(steps, step => step * step);
        bool IsBreathing() => steps.Length * squares.Dot(squares) < BreathingKurtosis * Math.Pow(squares.Sum(), 2)
            && Enumerable.Range(2, HalfBreathBeats - 1).Any(lag => Correlation(steps, lag) < -0.25);
        return steps.Length >= LeastSteps && Correlation(steps, 1) > least && !IsBreathing();
    }

    /// <summary>How often the values go from their lowest third to their highest, or back.</summary>
    private static int Swings(double[] values)
    {
        (double low, double high) = (values.Percentile(33)!.Value, values.Percentile(67)!.Value);
        List<bool> sides = [.. values.Where(value => value < low || value > high).Select(value => value > high)];
        return sides.Zip(sides.Skip(1)).Count(pair => pair.First != pair.Second);
    }

    private static bool HasEvenSpikes(double[] steps)
    {
        double[] sizes = Array.ConvertAll(steps, Math.Abs);
        double least = Math.Max(sizes.Percentile(99)!.Value / 2.5, 3 * sizes.Percentile(50)!.Value);
        List<double> spacings = [];
        for (int i = 0, start = -1, last = -1; i < sizes.Length; i++)
        {
            if (sizes[i] > least && (last < 0 || i - last > SpikeWidth))
            {
                spacings.AddRange(start < 0 ? [] : [i - start]);
                start = i;
            }

            last = sizes[i] > least ? i : last;
        }

        return spacings.Count >= LeastSpikes && spacings.Percentile(50) is >= LeastSpacing and double usual
            && spacings.Count * usual > 0.75 * steps.Length
            && spacings.Percentile(80) - spacings.Percentile(20) < usual / 2 && Correlation(steps, 1) > -0.55;
    }
}
