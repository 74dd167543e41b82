using System.CommandLine;
using System.Text.Json.Nodes;
using Tripoint.Analysis;
using Tripoint.Analysis.Corrections;
using Tripoint.Analysis.Rhythm;
using Tripoint.Analysis.Variability;
using Tripoint.Recordings;
using Tripoint.Recordings.Intervals;
using Tripoint.Recordings.Wfdb;
using Tripoint.Recordings.Writing;
using Tripoint.Report;

namespace Tripoint.Cli.Analyze;

/// <summary>Analyses one recording as the user asked, and writes its files.</summary>
internal sealed class AnalysisJob(Terminal terminal, FileInput input, ParseResult parsed, RateLimits limits, Stretch stretch, string? against)
{
    /// <summary>A file of corrections, or for a study a folder of them.</summary>
    public string? Corrections { get; init; }

    /// <summary>One of a study has a <paramref name="record"/> name, and does not say what was chosen, or how far it has got.</summary>
    public JsonObject Run(string path, AnalysisOutputs outputs, string? record = null)
    {
        bool isAlone = record is null;
        string? correctionsPath = CorrectionsOf(record);
        CorrectionFile? corrections = correctionsPath is null ? null : CorrectionFile.Read(correctionsPath);
        using Source source = input.OpenSource(parsed, path);
        using Recording? recording = input.OpenUnlessList(source, isAlone);
        using Recording? other = against is null ? null : input.Open(parsed, against, isAlone);
        string[] inputs = [.. source.Paths, .. other?.Paths ?? [], .. new[] { correctionsPath }.OfType<string>()];
        using OutputFile? page = OutputFile.OpenIfNamed(outputs.Html, inputs);
        using OutputFile? rr = OutputFile.OpenIfNamed(outputs.Rr, inputs);
        using OutputFile? rrTimes = OutputFile.OpenIfNamed(outputs.RrTimes, inputs);
        using OutputFile? annotations = OutputFile.OpenIfNamed(outputs.Annotations, inputs);
        List<OutputFile> files = [.. new[] { page, rr, rrTimes, annotations }.OfType<OutputFile>()];
        if (files.DistinctBy(file => file.Target).Count() < files.Count)
        {
            throw new InputException("two of --html, --rr, --rr-times and --annotations name the same file");
        }

        using var analysed = new FileAnalysis(source, recording, stretch, limits, counts => isAlone ? terminal.WithProgress(counts) : counts);
        RecordingAnalysis analysis = analysed.Analyse(corrections);
        JsonObject results = page is null ? analysis.ToJson()
            : ReportPage.Write(page.Stream, Path.GetFileName(source.Name), analysis, analysed.Counts, recording?.IsTrueScale ?? false)
                .Retime(analysis.FromS);
        rr?.Fill(stream => WriteLengths(stream, analysis.SeenIntervals, source));
        rrTimes?.Fill(stream => CsvWriter.WriteIntervals(
            analysis.SeenIntervals.Select(interval => (interval.EndS + analysis.FromS, interval.Ms)), analysis.Start,
            analysis.Marks.Select(mark => mark with { TimeS = mark.TimeS + analysis.FromS }), stream));
        annotations?.Fill(stream =>
            AnnotationFile.Write(RhythmAnnotations.Of(analysis), stream, recording?.FrameRateHz ?? ((IntervalList)source.File).FrameRateHz));
        if (other is not null)
        {
            double? correlation = analysis.StandardBeat.CorrelationWith(new RecordingAnalysis(other.ReadCounts(), other.IsHead).StandardBeat);
            results["standard_beat_correlation"] = correlation is double known ? Math.Round(known, 4) : null;
        }

        files.ForEach(file => file.Commit());
        recording?.WarnIfNoHeartbeat(analysis.GoodIntervals.Count);
        return results;
    }

    /// <summary>In a study, a record with no file of its own is not corrected.</summary>
    private string? CorrectionsOf(string? record)
    {
        if (Corrections is null || record is null)
        {
            return Corrections;
        }

        string Named(string name) => Path.Combine(Corrections, name + CorrectionFile.Ending);
        return Array.Find([Named(record), Named(AnalysisOutputs.FileNameOf(record))], File.Exists);
    }

    private static void WriteLengths(Stream stream, IReadOnlyList<Interval> intervals, Source source)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true);
        foreach (Interval interval in intervals)
        {
            writer.WriteLine(FormattableString.Invariant($"{interval.Ms:0.0}"));
        }

        List<double> gapsS = [.. intervals.Zip(intervals.Skip(1), (first, next) => next.StartS - first.EndS).Where(gapS => gapS > 0)];
        if (gapsS.Count > 0)
        {
            source.Warn($"--rr closes up {gapsS.Count} {(gapsS.Count == 1 ? "gap" : "gaps")} of {gapsS.Sum():0.#} s in all, so what follows comes "
                + "that much early in its list; --rr-times keeps the times");
        }
    }
}
