using Tripoint.Analysis.Findings;

namespace Tripoint.Analysis.Shapes;

/// <summary>The mean of some beats as they were recorded, in millivolts from the level before the QRS.</summary>
internal sealed record MeanBeat(double[] Millivolts)
{
    /// <summary>From 300 ms before the R peak to 500 ms after it.</summary>
    public const int Before = 75;
    public const int Length = 200;
    public const double StepMs = 1000.0 / Section.Rate;

    /// <summary>
    /// The QRS has ended where its slope stays under this share of its steepest for 20 ms, or under the slope that most of the beat
    /// has. It lies within 140 ms of its peak.
    /// </summary>
    private const double RestingSlope = 0.035;
    private const double RestingPercent = 60;
    private const int RestingSamples = 5;
    private const int QrsReach = 35;

    /// <summary>The first and last sample of the QRS, or null if the line never comes to rest.</summary>
    public (int Onset, int Offset)? Qrs
    {
        get
        {
            double[] slopes = [0, .. Millivolts.AsSpan(2).Minus(Millivolts), 0];
            double limit = Math.Max(
                RestingSlope * slopes.AsSpan(Before - QrsReach / 2, QrsReach).Peak(),
                Array.ConvertAll(slopes, Math.Abs).AtPercentile(RestingPercent));
            int? Edge(int direction) => Enumerable.Range(1, QrsReach).Select(distance => (int?)(Before + direction * distance))
                .FirstOrDefault(edge => Enumerable.Range(0, RestingSamples).All(i => Math.Abs(slopes[edge!.Value + direction * i]) < limit));
            return Edge(-1) is int onset && Edge(1) is int offset ? (onset + 1, offset - 1) : null;
        }
    }

    public double? QrsMs => Qrs is (int onset, int offset) ? (offset - onset) * StepMs : null;

    public static MeanBeat Of(double[] sum, int beats)
    {
        var raw = new MeanBeat(Array.ConvertAll(sum, value => value / beats));
        double level = raw.Millivolts[(raw.Qrs?.Onset ?? Before - QrsReach) - 2];
        return new MeanBeat(Array.ConvertAll(raw.Millivolts, value => value - level));
    }
}
