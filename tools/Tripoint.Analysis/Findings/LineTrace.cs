using Tripoint.Analysis.Variability;
using Tripoint.Recordings;

namespace Tripoint.Analysis.Findings;

/// <summary>What the line does in 200 ms, in millivolts.</summary>
/// <param name="Slope">The steepest change of the filtered signal in 16 ms.</param>
/// <param name="Height">Its largest value, of either sign.</param>
/// <param name="Baseline">The mean of the signal as recorded, or NaN if any of it is missing.</param>
/// <param name="Range">Its range.</param>
/// <param name="Jitter">The mean size of its second difference: the noise, whatever slow wave it rides on.</param>
/// <param name="Step">Its smallest change other than none, which shows how fine the file is.</param>
internal readonly record struct LineBlock(float Slope, float Height, float Baseline, float Range, float Jitter, float Step);

/// <summary>A whole recording in blocks, as a pause may outlast any section.</summary>
internal sealed class LineTrace
{
    public const double BlockS = (double)BlockSamples / Section.Rate;

    private const int BlockSamples = 50;
    private const int SlopeSamples = 4;

    public List<LineBlock> Blocks { get; } = [];

    public static List<LineBlock> Measure(Section section, Interval own)
    {
        List<LineBlock> blocks = [];
        int end = (int)Math.Min(section.Counts.Length, (own.EndS - section.StartS) * Section.Rate);
        for (int first = (int)((own.StartS - section.StartS) * Section.Rate); first + BlockSamples <= end; first += BlockSamples)
        {
            blocks.Add(Measure(
                section.Counts.AsSpan(first, BlockSamples), section.Signal.AsSpan(Section.Padding + first, BlockSamples + SlopeSamples)));
        }

        return blocks;
    }

    private static LineBlock Measure(ReadOnlySpan<int> counts, ReadOnlySpan<double> filtered)
    {
        (double slope, double height, double jitter) = (0, 0, 0);
        (long sum, long low, long high, long step) = (0, counts[0], counts[0], int.MaxValue);
        for (int i = 0; i < counts.Length; i++)
        {
            slope = double.MaxNative(slope, Math.Abs(filtered[i + SlopeSamples] - filtered[i]));
            height = double.MaxNative(height, Math.Abs(filtered[i]));
            (sum, low, high) = (sum + counts[i], Math.Min(low, counts[i]), Math.Max(high, counts[i]));
            jitter += i < 2 ? 0 : Math.Abs(counts[i] - 2.0 * counts[i - 1] + counts[i - 2]);
            long change = i == 0 ? 0 : Math.Abs((long)counts[i] - counts[i - 1]);
            step = change == 0 ? step : Math.Min(step, change);
        }

        static float Millivolts(double value) => (float)(value / Adc.CountsPerMillivolt);
        float baseline = low == Adc.Missing ? float.NaN : Millivolts((double)sum / counts.Length);
        return new LineBlock((float)slope, (float)height, baseline, Millivolts(high - low), Millivolts(jitter / counts.Length), Millivolts(step));
    }
}
