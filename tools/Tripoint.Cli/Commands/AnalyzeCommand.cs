using System.CommandLine;
using System.Text.Json.Nodes;
using Tripoint.Analysis;
using Tripoint.Analysis.Findings;
using Tripoint.Analysis.Rhythm;
using Tripoint.Analysis.Variability;
using Tripoint.Recordings;
using Tripoint.Report;

namespace Tripoint.Cli.Commands;

internal static class AnalyzeCommand
{
    public static Command Create(Terminal terminal)
    {
        var usual = new RateLimits();
        Option<string?> html = CommonOptions.Path("--html", "Also write a report: one page that works offline.");
        Option<string?> rr = CommonOptions.Path("--rr", "Also write the RR intervals for Kubios: one a line, in ms.");
        Option<string?> against = CommonOptions.Path("--against", "Correlate the standard beat with that of another recording.", "FILE");
        Option<double?> slow = CommonOptions.Number("--slow", "BPM", $"A rate under this is slow: {usual.SlowBpm} unless given.", 20, 250);
        Option<double?> fast = CommonOptions.Number("--fast", "BPM", $"A rate over this is fast: {usual.FastBpm} unless given.", 20, 250);
        Option<Format> format = CommonOptions.OutputFormat();
        Command command = new("analyze", "Observe the rhythm and variability of an ECG, or of a list of RR intervals.") { html, rr, against,
            slow, fast, format };
        var input = new FileInput(command, terminal);
        RateLimits LimitsIn(ParseResult parsed) =>
            new((int)(parsed.GetValue(slow) ?? usual.SlowBpm), (int)(parsed.GetValue(fast) ?? usual.FastBpm));
        command.SetAction(parsed =>
        {
            RateLimits limits = LimitsIn(parsed) is { } given && given.SlowBpm < given.FastBpm ? given
                : throw new UsageException($"--slow must be under --fast, which are {usual.SlowBpm} and {usual.FastBpm} unless given.");
            using var source = new Source(input.PathIn(parsed)!);
            IntervalList? list = input.TryReadIntervals(parsed, source);
            using Recording? recording = list is null ? input.Open(parsed, source) : null;
            using Recording? other = parsed.GetValue(against) is string path ? input.Open(parsed, path) : null;
            string[] inputs = [.. recording?.Paths ?? source.Paths, .. other?.Paths ?? []];
            using OutputFile? page = OutputFile.OpenIfNamed(parsed.GetValue(html), inputs);
            using OutputFile? intervals = OutputFile.OpenIfNamed(parsed.GetValue(rr), inputs);
            if (page is not null && page.Target == intervals?.Target)
            {
                throw new InputException("--html and --rr name the same file");
            }

            IEnumerable<int> counts = terminal.WithProgress(recording?.ReadCounts() ?? []);
            RecordingAnalysis analysis = recording is null
                ? new(new IntervalReading(list!.Beats, limits), limits)
                { Start = list.Start, Marks = list.Marks, Source = $"intervals in {list.Units}" }
                : new(counts, recording.IsHead, limits) { Start = recording.Start, Marks = recording.ReadMarks(), Source = recording.Description };
            JsonObject results = analysis.ToJson();
            if (other is not null)
            {
                double? correlation = analysis.StandardBeat.CorrelationWith(
                    new RecordingAnalysis(terminal.WithProgress(other.ReadCounts()), other.IsHead).StandardBeat);
                results["standard_beat_correlation"] = correlation is double known ? Math.Round(known, 4) : null;
            }

            if (page is not null)
            {
                ReportPage.Write(page.Stream, Path.GetFileName(source.Name), analysis, counts, recording?.IsTrueScale ?? false);
            }

            if (intervals is not null)
            {
                WriteIntervals(intervals.Stream, analysis.SeenIntervals);
            }

            page?.Commit();
            intervals?.Commit();
            terminal.EndProgress();
            AnalysisSummary.Print(results, terminal.Output, parsed.GetValue(format));
            if (recording is not null)
            {
                FileInput.WarnIfNoHeartbeat(recording, analysis.GoodIntervals.Count);
            }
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
