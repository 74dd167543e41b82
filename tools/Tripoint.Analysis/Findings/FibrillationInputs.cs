using Tripoint.Monitor.Rhythm;
using static Tripoint.Analysis.Findings.Waves;

namespace Tripoint.Analysis.Findings;

/// <summary>
/// Describes the rhythm around a beat, for the network that tells fibrillation: whether its intervals are without any pattern, and
/// whether P waves are missing. It does so over a short span, which finds an episode's edges, and a long one, which is surer.
/// </summary>
internal sealed class FibrillationInputs(Section section, BeatFamilies families, PWaves pWaves, BeatKind[] kinds)
{
    public const int Count = 2 * SpanCount;

    private const int SpanCount = 20;
    private const int ShortReach = 8;
    private const int LongReach = 24;
    private const int LeastIntervals = 6;

    /// <summary>Null where too few intervals can be used.</summary>
    public int[]? Of(int beat) =>
        Describe([.. section.Around(beat, LongReach)]) is int[] wide ? [.. Describe([.. section.Around(beat, ShortReach)]) ?? wide, .. wide]
            : null;

    private bool IsConducted(int beat) => kinds[beat] is BeatKind.Normal or BeatKind.PrematureAtrial;

    private int[]? Describe(int[] span)
    {
        int[] beats = [.. span.Where(beat => double.IsFinite(section.IntervalsS[beat]) && IsConducted(beat) && IsConducted(beat - 1))];
        if (beats.Length < LeastIntervals)
        {
            return null;
        }

        double[] logs = [.. beats.Select(beat => Math.Log(section.IntervalsS[beat]))];
        double median = logs.MedianOr(0);
        double[] Changes(int lag) => [.. logs.Skip(lag).Zip(logs, (later, earlier) => Math.Abs(later - earlier))];
        static int Spread(IEnumerable<double> changes, double percent = 50) => LogInput(15 * changes.Percentile(percent)!.Value + 0.05);

        // A pattern, however uneven, comes back to pairs of intervals that it has had before.
        IEnumerable<double> novelty = Enumerable.Range(1, logs.Length - 1).Select(i => Enumerable.Range(1, logs.Length - 1).Where(j => j != i)
            .Min(j => Math.Abs(logs[i] - logs[j]) + Math.Abs(logs[i - 1] - logs[j - 1])));
        double[] centred = logs.ToArray().Centre();
        double[] steps = logs.Slopes();

        // After the longer intervals the T wave is out of the way.
        int[] late = [.. beats.Where((_, i) => logs[i] >= median)];
        List<double[]> bends = [.. late.Select(beat => pWaves.Bends[beat])];
        double[] usualBend = Mean(bends);
        double qrsSize = families.Normal.Qrs.Size();
        return [
            Spread(Changes(1)),
            Spread(Changes(1), 25),
            Spread(Changes(1), 85),
            Spread(Changes(2)),
            Spread(Changes(3)),
            Spread(logs.Select(log => Math.Abs(log - median))),
            Spread(novelty.Select(distance => distance * Math.Sqrt(logs.Length) / 4)),
            Input(127.0 * logs.Max(centre => logs.Count(log => Math.Abs(log - centre) < 0.025)) / logs.Length),
            Input(120 * centred[1..].Correlation(centred[..^1])),
            Input(120 * steps[1..].Correlation(steps[..^1])),
            Input(400 * (logs.Average() - median)),
            Input(120 * (median + 0.25)),
            Input(127 * PWaves.Coherence(bends)),
            Input(127 * PWaves.Coherence([.. late.Select(beat => pWaves.Near[beat])])),
            Input(127 * PWaves.Coherence([.. beats.Select(beat => pWaves.Bends[beat])])),
            LogInput(15 * usualBend.Size() / qrsSize),
            LogInput(15 * bends.Select(bend => bend.Minus(usualBend).Size()).MedianOr(0) / qrsSize),
            LogInput(30 * beats.Select(beat => families.QrsOf(beat).Unlikeness(families.Normal.Qrs)).Percentile(80)!.Value),
            Input(span.Average(beat => section.Beats[beat].Beat.Quality)),
            Input(127.0 * beats.Length / span.Length)];
    }
}
