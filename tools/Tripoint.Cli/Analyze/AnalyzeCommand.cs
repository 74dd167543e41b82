using System.CommandLine;
using System.Text.Json.Nodes;
using Tripoint.Analysis.Rhythm;
using Tripoint.Recordings;

namespace Tripoint.Cli.Analyze;

internal static class AnalyzeCommand
{
    public static Command Create(Terminal terminal)
    {
        var usual = new RateLimits();
        Option<string?> html = CommonOptions.Path("--html", "Also write a report: one page that works offline.");
        Option<string?> rr = CommonOptions.Path("--rr", "Also write the RR intervals for Kubios: one a line, in ms.");
        Option<string?> rrTimes = CommonOptions.Path("--rr-times", "Also write them with their times, which keeps the gaps.");
        Option<string?> annotations = CommonOptions.Path("--annotations", "Also write the typed beats and the rhythms as a WFDB annotation file.");
        Option<string?> against = CommonOptions.Path("--against", "Correlate the standard beat with that of another recording.", "FILE");
        Option<string?> corrections = CommonOptions.Path(
            "--corrections", "Apply the corrections that the page saved. For several recordings, name a folder of them.", "FILE");
        Option<double?> from = CommonOptions.Time("--from", "Begin here.");
        Option<double?> to = CommonOptions.Time("--to", "End here.");
        Option<double?> slow = CommonOptions.Number("--slow", "BPM", $"A rate under this is slow: {usual.SlowBpm} unless given.", 20, 250);
        Option<double?> fast = CommonOptions.Number("--fast", "BPM", $"A rate over this is fast: {usual.FastBpm} unless given.", 20, 250);
        Option<Format> format = CommonOptions.OutputFormat();
        Command command = new(
            "analyze", "Observe the rhythm and variability of an ECG or a list of RR intervals. For a folder or several files, each OUT is a folder.")
        { html, rr, rrTimes, annotations, against, corrections, from, to, slow, fast, format };
        var input = new FileInput(command, terminal, "FILE|FOLDER", ArgumentArity.OneOrMore);
        command.SetAction(parsed =>
        {
            var limits = new RateLimits((int)(parsed.GetValue(slow) ?? usual.SlowBpm), (int)(parsed.GetValue(fast) ?? usual.FastBpm));
            var stretch = new Stretch(parsed.GetValue(from) ?? 0, parsed.GetValue(to) ?? double.PositiveInfinity);
            if (limits.SlowBpm >= limits.FastBpm || stretch.FromS >= stretch.ToS)
            {
                throw new UsageException(stretch.FromS >= stretch.ToS ? "--from must be before --to."
                    : $"--slow must be under --fast, which are {usual.SlowBpm} and {usual.FastBpm} unless given.");
            }

            var job = new AnalysisJob(terminal, input, parsed, limits, stretch, parsed.GetValue(against))
            { Corrections = parsed.GetValue(corrections) };
            var outputs = new AnalysisOutputs(parsed.GetValue(html), parsed.GetValue(rr), parsed.GetValue(rrTimes), parsed.GetValue(annotations));
            if (input.PathsIn(parsed) is [string path] && !Directory.Exists(path))
            {
                JsonObject results = job.Run(path, outputs);
                terminal.EndProgress();
                AnalysisSummary.Print(results, terminal.Output, parsed.GetValue(format));
                return;
            }

            if (job.Corrections is not null && !Directory.Exists(job.Corrections))
            {
                throw new UsageException("for several recordings, --corrections must name a folder.");
            }

            new StudyRun(terminal, job, outputs).Print(new Study(input.PathsIn(parsed)), parsed.GetValue(format));
        });
        return command;
    }
}
