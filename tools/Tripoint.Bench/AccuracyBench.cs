using Tripoint.Detectors;
using Tripoint.Recordings;
using Tripoint.Scoring;

namespace Tripoint.Bench;

internal static class AccuracyBench
{
    public static void Run(Databases data)
    {
        Markdown.Heading("Records", "Missed", "False", "Se %", "+P %", "F1 %", "RR error, p95 (ms)", "Delay, median and p99 (ms)");
        Row("mitdb, all 48", data["mitdb"]);
        Row("mitdb, 22 seen", data.Seen);
        Row("mitdb, 26 unseen", data.Unseen);
        Row("nstdb, unseen", data["nstdb"]);
        foreach ((string suffix, string level) in new[] { ("12", "12"), ("06", "6"), ("00", "0"), ("_6", "-6") })
        {
            Row($"nstdb at {level} dB", data["nstdb"].Where(record => record.Name.EndsWith(suffix, StringComparison.Ordinal)));
        }

        foreach (string name in new[] { "qtdb", "exercise", "ludb", "svdb", "svdb-second", "sddb", "cudb-labelled", "cpsc2019-more" })
        {
            Row($"{name}, seen", data[name]);
        }

        List<double> firstS = [.. data["mitdb"].Select(record => DetectorFeed.RunDefault(record.Counts).First().ReportedS + record.LookAheadS)];
        Console.WriteLine($"\nFirst beat on mitdb: median {firstS.Percentile(50):0.00} s, latest {firstS.Max():0.00} s.");
    }

    public static BeatScore Score(
        IEnumerable<LabelledRecord> records, string detector = DetectorCatalog.DefaultName, bool isHead = false) =>
        BeatScore.Total(detector, [.. records
        .AsParallel().AsOrdered()
        .Select(record =>
            BeatScore.Of(record.Name, record.Labels, DetectorCatalog.Find(detector, isHead).Run(record.Counts, record.LookAheadS)))]);

    private static void Row(string name, IEnumerable<LabelledRecord> records)
    {
        BeatScore score = Score(records);
        Tally tally = score.Tally;
        Markdown.Row(
            name, $"{tally.Fn}", $"{tally.Fp}", $"{tally.Se:0.00}", $"{tally.Ppv:0.00}", $"{tally.F1:0.00}",
            $"{score.RrErrorsMs.Percentile(95):0.0}", $"{score.DelaysMs.Percentile(50):0}, {score.DelaysMs.Percentile(99):0}");
    }
}
