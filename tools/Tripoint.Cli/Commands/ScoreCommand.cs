using System.CommandLine;
using System.Text.Json.Nodes;
using Tripoint.Detectors;
using Tripoint.Recordings;
using Tripoint.Scoring;

namespace Tripoint.Cli.Commands;

internal static class ScoreCommand
{
    public static Field<BeatScore>[] Measures { get; } =
    [
        new("tp", "TP", score => score.Tally.Tp),
        new("fn", "FN", score => score.Tally.Fn) { Width = 6 },
        new("fp", "FP", score => score.Tally.Fp) { Width = 6 },
        new("se", "Se %", score => score.Tally.Se),
        new("ppv", "+P %", score => score.Tally.Ppv),
        new("f1", "F1 %", score => score.Tally.F1),
        new("der", "DER %", score => score.Tally.Der),
        new("timing_error_median_ms", "timing ms", score => score.TimingErrorsMs.Percentile(50), 1),
        new("timing_error_p95_ms", null, score => score.TimingErrorsMs.Percentile(95), 1),
        new("rr_error_p95_ms", "RR p95 ms", score => score.RrErrorsMs.Percentile(95), 1),
        new("delay_median_ms", null, score => score.DelaysMs.Percentile(50), 1),
        new("delay_p99_ms", null, score => score.DelaysMs.Percentile(99), 1),
    ];

    public static Option<string> Reference() => new("--reference")
    {
        Description = "The extension of the reference annotations.",
        HelpName = "EXT",
        DefaultValueFactory = _ => LabelledRecord.ReferenceExtension,
    };

    public static Command Create(Terminal terminal)
    {
        Option<string> detector = CommonOptions.Detector();
        Option<string> reference = Reference();
        Option<Format> format = CommonOptions.OutputFormat();
        Option<string?> annotations = CommonOptions.Path(
            "--annotations", "Score saved beats instead: an annotation file, or the extension of one beside each record.", "FILE|EXT");
        Command command = new(
            "score", "Score a detector against a record's labels, or a folder's.") { detector, annotations, reference, format };
        var input = new FileInput(command, terminal, "FOLDER|FILE");
        command.SetAction(parsed =>
        {
            DetectorEntry entry = DetectorCatalog.Find(parsed.GetRequiredValue(detector), input.IsHeadIn(parsed));
            List<string> paths = LabelledRecord.Find(input.PathIn(parsed)!, parsed.GetRequiredValue(reference));
            string? saved = parsed.GetValue(annotations);
            if (paths.Count > 1 && File.Exists(saved))
            {
                throw new InputException("one annotation file cannot serve a folder of records; give --annotations an extension, such as qrs");
            }

            List<BeatScore> scores = [];
            foreach (string path in paths)
            {
                using Recording recording = input.Open(parsed, path, announces: scores.Count == 0);
                var labels = new Labels(LabelledRecord.ReadAnnotations(recording, parsed.GetRequiredValue(reference)));
                IEnumerable<int> counts = terminal.WithProgress(recording.ReadCounts(), $"record {scores.Count + 1} of {paths.Count}, ");
                scores.Add(BeatScore.Of(
                    Path.GetFileNameWithoutExtension(path),
                    labels,
                    saved is null ? entry.Run(counts, recording.LookAheadS) : LabelledRecord.ReadBeats(recording, saved)));
            }

            terminal.EndProgress();
            Print(scores, new Printer(terminal.Output, parsed.GetValue(format)));
        });
        return command;
    }

    private static void Print(List<BeatScore> scores, Printer printer)
    {
        var total = BeatScore.Total("total", scores);
        Field<BeatScore> name = new("record", "record", score => score.Name) { Width = -Math.Max(6, scores.Max(score => score.Name.Length)) };
        printer.Member("total", JsonNode.Parse(Printer.ToJson(total, Measures)));
        printer.Rows("records", printer.Format == Format.Json ? scores : [.. scores, total], [name, .. Measures]);
        printer.Finish();
    }
}
