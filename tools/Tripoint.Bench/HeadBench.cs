using Tripoint.Detectors;
using Tripoint.Monitor;
using Tripoint.Scoring;

namespace Tripoint.Bench;

/// <summary>The detector for the head, and what the sensor sends with it.</summary>
internal static class HeadBench
{
    /// <summary>A faint heart takes some beats to prove.</summary>
    private const double FromS = 15;

    public static void Run(Databases data)
    {
        Markdown.Heading("Records", "F1 %", "With a rate, %", "Of those, within 5 bpm, %", "Wrong rate, % of all", "IL a sample");
        Row("head", data["head"]);
        Row("head, from six starts, half of them inverted", [.. data["head"].SelectMany(record => record.Starts())]);
        Row("head-faint", data["head-faint"]);
        Row("head-faint, played faster and slower", Variations.FasterAndSlower(data["head-faint"]));
        Row("head-faint, with bursts of 8 to 13 Hz", Variations.WithAlpha(data["head-faint"]));
        Row("mitdb, as a strong signal", data["mitdb"]);
    }

    public static Tally Beats(IEnumerable<LabelledRecord> records) =>
        AccuracyBench.Score(records, DetectorCatalog.DefaultName, isHead: true).Tally;

    public static RateScore Rates(IEnumerable<LabelledRecord> records) => RateScore.Sum(records.AsParallel().Select(record =>
        RateScore.Of(record.Labels, MonitorBench.Rates(record.Counts, BodyLocation.Headset).Where(rate => rate.TimeS >= FromS))));

    public static double Cost(IEnumerable<LabelledRecord> records) =>
        CostBench.Measure(DetectorCatalog.DefaultName, records, isHead: true).PerSample;

    private static void Row(string name, LabelledRecord[] records)
    {
        RateScore rates = Rates(records);
        Markdown.Row(
            name, $"{Beats(records).F1:0.00}", $"{rates.SentPercent:0.0}", $"{rates.RightPercent:0.0}", $"{rates.WrongPercent:0.00}",
            $"{Cost(records):0}");
    }
}
