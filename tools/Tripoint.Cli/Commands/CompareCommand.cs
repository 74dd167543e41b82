using System.CommandLine;
using Tripoint.Detectors;
using Tripoint.Recordings;
using Tripoint.Scoring;

namespace Tripoint.Cli.Commands;

internal static class CompareCommand
{
    private static readonly Field<ComparisonRow>[] Fields =
    [
        new("detector", "detector", row => row.Score.Name) { Width = -20 },
        .. ScoreCommand.Measures.Select(field =>
            new Field<ComparisonRow>(field.Name, field.Heading, row => field.Value(row.Score), field.Decimals) { Width = field.Width }),
        new("il_per_sample", "IL/sample", row => row.InstructionsPerSample, 1),
    ];

    public static Command Create(Terminal terminal)
    {
        Option<string> reference = ScoreCommand.Reference();
        Option<Format> format = CommonOptions.OutputFormat();
        Command command = new(
            "compare", "Score all twelve detectors side by side, with the cost of those that can be flashed.") { reference, format };
        var input = new FileInput(command, terminal, "FOLDER|FILE");
        command.SetAction(parsed =>
        {
            string extension = parsed.GetRequiredValue(reference);
            List<string> paths = LabelledRecord.Find(input.PathIn(parsed)!, extension);
            var comparison = new Comparison(input.IsHeadIn(parsed));
            bool hasLabels = true;
            foreach ((int index, string path) in paths.Index())
            {
                using Recording recording = input.Open(parsed, path, announces: index == 0);
                hasLabels = extension != LabelledRecord.ReferenceExtension || LabelledRecord.FindAnnotations(path, extension) is not null;
                comparison.Add(
                    hasLabels ? LabelledRecord.Load(recording, extension) : LabelledRecord.LabelByDefaultDetector(recording),
                    (counts, detector) => terminal.WithProgress(counts, $"record {index + 1} of {paths.Count}, {detector}, "));
            }

            terminal.EndProgress();
            if (!hasLabels)
            {
                terminal.Warn("the recording has no labels, so the figures show agreement with the tripoint detector, not accuracy");
            }

            var printer = new Printer(terminal.Output, parsed.GetValue(format));
            printer.Member("reference", hasLabels ? "labels" : DetectorCatalog.DefaultName);
            printer.Rows("detectors", comparison.Rows, Fields);
            printer.Finish();
        });
        return command;
    }
}
