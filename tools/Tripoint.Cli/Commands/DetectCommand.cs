using System.CommandLine;
using Tripoint.Detectors;
using Tripoint.Recordings;
using Tripoint.Recordings.Wfdb;

namespace Tripoint.Cli.Commands;

internal static class DetectCommand
{
    private static readonly Field<(DetectedBeat Beat, double? RrMs)>[] Fields =
    [
        new("time_s", "time (s)", row => row.Beat.TimeS, 4) { Width = 11 },
        new("reported_s", "reported (s)", row => row.Beat.ReportedS, 4),
        new("rr_ms", "RR (ms)", row => row.RrMs, 1),
        new("confidence", "confidence", row => row.Beat.Confidence),
        new("quality", "quality", row => row.Beat.Quality),
        new("inferred", null, row => row.Beat.IsInferred),
    ];

    public static Command Create(Terminal terminal)
    {
        Option<string> detector = CommonOptions.Detector();
        Option<Format> format = CommonOptions.OutputFormat();
        Option<string?> annotations = CommonOptions.Path("--annotations", "Also write the beats as a WFDB annotation file, such as 100.qrs.");
        Command command = new("detect", "List the beats in a recording.") { detector, annotations, format };
        var input = new FileInput(command, terminal);
        command.SetAction(parsed =>
        {
            DetectorEntry entry = DetectorCatalog.Find(parsed.GetRequiredValue(detector), input.IsHeadIn(parsed));
            using Recording recording = input.Open(parsed);
            using OutputFile? file = OutputFile.OpenIfNamed(parsed.GetValue(annotations), recording.Paths);
            IEnumerable<DetectedBeat> beats = entry.Run(terminal.WithProgress(recording.ReadCounts()), recording.LookAheadS);
            Print(file is null ? beats : AnnotationFile.WriteThrough(beats, file.Stream, recording.FrameRateHz), recording,
                new Printer(terminal.Output, parsed.GetValue(format)));
            file?.Commit();
        });
        return command;
    }

    private static void Print(IEnumerable<DetectedBeat> beats, Recording recording, Printer printer)
    {
        long count = 0;
        long trusted = 0;
        DetectedBeat last = default;
        printer.Rows(
            "beats",
            beats.Select(beat =>
            {
                double? rrMs = beat.EndsIntervalFrom(last) ? 1000 * (beat.TimeS - last.TimeS) : null;
                (count, trusted, last) = (count + 1, trusted + (beat.IsTrusted ? 1 : 0), beat);
                return (beat, rrMs);
            }),
            Fields);
        printer.Finish($"{count} beats, {trusted} of them in a signal that can be trusted.");
        recording.WarnIfNoHeartbeat(trusted);
    }
}
