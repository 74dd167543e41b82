using System.CommandLine;
using System.Text.Json.Nodes;
using Tripoint.Analysis;
using Tripoint.Analysis.Report;
using Tripoint.Analysis.Variability;
using Tripoint.Recordings;

namespace Tripoint.Cli.Commands;

internal static class AnalyzeCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<string?> html = CommonOptions.Path("--html", "Also write a report: one page that works offline.");
        Option<string?> rr = CommonOptions.Path("--rr", "Also write the RR intervals for Kubios: one a line, in ms.");
        Option<string?> against = CommonOptions.Path("--against", "Correlate the standard beat with that of another recording.", "FILE");
        Option<Format> format = CommonOptions.OutputFormat();
        Command command = new("analyze", "Observe the rhythm, the variability and the standard beat.") { html, rr, against, format };
        var input = new FileInput(command, terminal);
        command.SetAction(parsed =>
        {
            using Recording recording = input.Open(parsed);
            using Recording? other = parsed.GetValue(against) is string path ? input.Open(parsed, path) : null;
            string[] inputs = [.. recording.Paths, .. other?.Paths ?? []];
            using OutputFile? page = OutputFile.OpenIfNamed(parsed.GetValue(html), inputs);
            using OutputFile? intervals = OutputFile.OpenIfNamed(parsed.GetValue(rr), inputs);
            if (page is not null && page.Target == intervals?.Target)
            {
                throw new InputException("--html and --rr name the same file");
            }

            IEnumerable<int> counts = terminal.WithProgress(recording.ReadCounts());
            var analysis = new RecordingAnalysis(counts, recording.IsHead);
            JsonObject results = analysis.ToJson();
            if (other is not null)
            {
                double? correlation = analysis.StandardBeat.CorrelationWith(
                    new RecordingAnalysis(terminal.WithProgress(other.ReadCounts()), other.IsHead).StandardBeat);
                results["standard_beat_correlation"] = correlation is double known ? Math.Round(known, 4) : null;
            }

            if (page is not null)
            {
                ReportPage.Write(page.Stream, Path.GetFileName(recording.Name), analysis, counts, recording.IsTrueScale);
            }

            if (intervals is not null)
            {
                WriteIntervals(intervals.Stream, analysis.SeenIntervals);
            }

            page?.Commit();
            intervals?.Commit();
            AnalysisSummary.Print(results, terminal.Output, parsed.GetValue(format));
            FileInput.WarnIfNoHeartbeat(recording, analysis.GoodIntervals.Count);
        });
        return command;
    }

    private static void WriteIntervals(Stream stream, IEnumerable<Interval> intervals)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true);
        foreach (Interval interval in intervals)
        {
            writer.WriteLine(FormattableString.Invariant($"{interval.Ms:0.0}"));
        }
    }
}
