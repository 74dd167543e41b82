using System.CommandLine;
using Tripoint.Analysis;
using Tripoint.Analysis.Rhythm;
using Tripoint.Detection;
using Tripoint.Recordings;
using Tripoint.Recordings.Writing;
using Tripoint.Report;
using Tripoint.Simulator.Signals;

namespace Tripoint.Cli.Commands;

/// <summary>What <c>demo</c> writes for someone who has no recording yet: its synthetic ECG, and the report on that.</summary>
internal sealed class DemoFiles
{
    /// <summary>Long enough for every measure of variability.</summary>
    private const double Seconds = 360;

    private readonly Option<string?> _sample = CommonOptions.Path("--sample", "Also write six minutes of this ECG as CSV, for the other commands.");
    private readonly Option<string?> _html = CommonOptions.Path("--html", "Also write the report on those six minutes.");

    public DemoFiles(Command command) => Array.ForEach([_sample, _html], command.Add);

    public void Write(ParseResult parsed, Terminal terminal, bool isHead)
    {
        (string? samplePath, string? htmlPath) = (parsed.GetValue(_sample), parsed.GetValue(_html));
        if (samplePath is null && htmlPath is null)
        {
            return;
        }

        using var table = new TemporaryFile(Path.GetTempFileName());
        using (FileStream stream = File.Create(table.Path))
        {
            CsvWriter.WriteEcg(SyntheticEcg.Demo(Seconds).Millivolts(), Beat.SamplesPerSecond, stream);
        }

        // Unlike a result, a recording of that name could not be made again.
        byte[] bytes = File.ReadAllBytes(table.Path);
        if (File.Exists(samplePath) && !(new FileInfo(samplePath).Length == bytes.Length && File.ReadAllBytes(samplePath).SequenceEqual(bytes)))
        {
            throw new InputException($"cannot write {samplePath}: a file of that name exists, and is not the sample");
        }

        using OutputFile? sample = OutputFile.OpenIfNamed(samplePath, []);
        using OutputFile? page = OutputFile.OpenIfNamed(htmlPath, []);
        if (sample?.Target == page?.Target)
        {
            throw new InputException("--sample and --html name the same file");
        }

        sample?.Stream.Write(bytes);
        page?.Fill(stream => WriteReport(stream, new Source(table.Path, new ReadOptions { IsHead = isHead }, terminal.Warn)));
        sample?.Commit();
        page?.Commit();
        terminal.Note($"wrote {string.Join(" and ", new[] { samplePath, htmlPath }.OfType<string>())}");
    }

    private static void WriteReport(Stream stream, Source source)
    {
        using var recording = new Recording(source);
        using var file = new FileAnalysis(source, recording, Stretch.Whole, new RateLimits(), counts => counts);
        ReportPage.Write(stream, "A synthetic ECG", file.Analyse(), file.Counts, recording.IsTrueScale);
    }
}
