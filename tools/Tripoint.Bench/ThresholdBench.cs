using Tripoint.Detection;
using Tripoint.Detectors;
using Tripoint.Scoring;

namespace Tripoint.Bench;

/// <summary>The most that Akopyan's detector can reach with any threshold, however its equation 3 is read.</summary>
internal static class ThresholdBench
{
    private const int Rate = Beat.SamplesPerSecond;
    private const int LearningS = 5;
    private const int ScoredS = 300;

    public static void Run(Databases data)
    {
        List<Tally> best = [.. data["mitdb"].Where((_, i) => i % 2 == 0).AsParallel()
            .Select(record => Enumerable.Range(0, 92).Select(step => Score(record, Math.Pow(2, step / 4.0))).MaxBy(tally => tally.F1))];
        Tally total = Tally.Sum(best);
        Markdown.Heading("`akopyan`, the best threshold for each record", "Se %", "+P %", "F1 %");
        Markdown.Row($"The first five minutes of {best.Count} records", $"{total.Se:0.0}", $"{total.Ppv:0.0}", $"{total.F1:0.0}");
    }

    /// <summary>The detector takes its threshold from its first seconds, so a sine wave played ahead of the record sets it.</summary>
    private static Tally Score(LabelledRecord record, double size)
    {
        IEnumerable<int> lead = Enumerable.Range(0, LearningS * Rate).Select(i => record.Counts[0] + (int)(size * Math.Sin(Math.Tau * i / 25)));
        return BeatScore.Of(
            record.Name,
            Labels.At(record.Labels.Beats.Where(beat => beat.TimeS < ScoredS).Select(beat => beat.TimeS + LearningS)),
            DetectorCatalog.Find("akopyan").Run(lead.Concat(record.Counts.Take(ScoredS * Rate)))).Tally;
    }
}
