using MathNet.Numerics.Statistics;
using Tripoint.Analysis.Variability;
using Tripoint.Detection;
using Tripoint.Recordings;

namespace Tripoint.Analysis;

/// <summary>
/// The standard beat, after Davydov: the mean of the R-to-R segments, each brought to one size and length, and its standard deviation.
/// </summary>
internal sealed record StandardBeat(IReadOnlyList<double> Mean, IReadOnlyList<double> Spread, int Segments)
{
    public const int Points = 200;

    /// <summary>The tilt divides by each end, so a segment whose R peaks lie lower than this would be blown up, and is left out.</summary>
    private const double LowestEnd = 0.25;

    private const int LongestSegment = 4096;
    private const int BlockSamples = 16_384;

    public static StandardBeat Of(IEnumerable<int> counts, IEnumerable<Interval> intervals)
    {
        (double[] points, double[] means, double[] squares) = (new double[Points], new double[Points], new double[Points]);
        int count = 0;
        foreach (ReadOnlyMemory<int> segment in Cut(counts, intervals))
        {
            if (TryStandardise(segment.Span, points))
            {
                // Welford's running mean and variance.
                double share = 1.0 / ++count;
                for (int i = 0; i < Points; i++)
                {
                    double change = points[i] - means[i];
                    means[i] += change * share;
                    squares[i] += change * (points[i] - means[i]);
                }
            }
        }

        return count < 2 ? new([], [], count) : new(means, Array.ConvertAll(squares, square => Math.Sqrt(square / (count - 1))), count);
    }

    /// <summary>Scales to [0, 1], resamples along straight lines, and tilts both ends to 1, if that can be done.</summary>
    public static bool TryStandardise(ReadOnlySpan<int> segment, Span<double> points)
    {
        // The paper has upright R waves. Where they point down, so that the ends lie under the median, the segment is turned over.
        (int lowest, int highest, int aboveEnds, long ends) = (int.MaxValue, int.MinValue, 0, (long)segment[0] + segment[^1]);
        foreach (int value in segment)
        {
            (lowest, highest) = (Math.Min(lowest, value), Math.Max(highest, value));
            aboveEnds += 2L * value > ends ? 1 : 0;
        }

        (double floor, double scale) = 2 * aboveEnds <= segment.Length ? (lowest, 1.0 / (highest - lowest)) : (highest, 1.0 / (lowest - highest));
        (double first, double last) = ((segment[0] - floor) * scale, (segment[^1] - floor) * scale);
        if (!(Math.Min(first, last) >= LowestEnd))
        {
            return false;
        }

        // The paper's formula lifts a low left end. This is the same line of factors, drawn for both ends.
        (double factor, double tilt) = (scale / first, (scale / last - scale / first) / (Points - 1));
        double stride = (segment.Length - 1.0) / (Points - 1);
        for (int i = 0; i < Points; i++)
        {
            double position = i * stride;
            int before = Math.Min((int)position, segment.Length - 2);
            points[i] = (segment[before] + (segment[before + 1] - segment[before]) * (position - before) - floor) * (factor + i * tilt);
        }

        return true;
    }

    /// <summary>Pearson's coefficient, or null if either has no standard beat.</summary>
    public double? CorrelationWith(StandardBeat other) =>
        Mean.Count == 0 || other.Mean.Count == 0 ? null : Correlation.Pearson(Mean, other.Mean);

    /// <summary>Each segment is valid until the next is asked for.</summary>
    private static IEnumerable<ReadOnlyMemory<int>> Cut(IEnumerable<int> counts, IEnumerable<Interval> intervals)
    {
        // The newest block, after the end of the one before.
        int[] window = new int[LongestSegment + BlockSamples];
        (long blockStart, long end) = (0, 0);
        using IEnumerator<int[]> blocks = SampleCache.Blocks(counts, BlockSamples).GetEnumerator();
        foreach (Interval interval in intervals)
        {
            long first = (long)Math.Round(interval.StartS * Beat.SamplesPerSecond);
            long last = (long)Math.Round(interval.EndS * Beat.SamplesPerSecond);
            while (end <= last && blocks.MoveNext())
            {
                Array.Copy(window, BlockSamples, window, 0, LongestSegment);
                blocks.Current.CopyTo(window, LongestSegment);
                (blockStart, end) = (end, end + blocks.Current.Length);
            }

            if (end > last && first >= 0 && last - first + 1 is > 2 and <= LongestSegment
                && window.AsMemory((int)(first - blockStart) + LongestSegment, (int)(last - first + 1)) is var segment
                && !segment.Span.Contains(Adc.Missing))
            {
                yield return segment;
            }
        }
    }
}
