using System.Text.Json;
using Tripoint.Analysis;
using Tripoint.Analysis.Corrections;
using Tripoint.Analysis.Summary;
using Tripoint.Recordings;
using Tripoint.Recordings.Intervals;

namespace Tripoint.Report.Engine;

/// <summary>One recording that the page has open, and its report as last corrected.</summary>
internal sealed class OpenReport : IDisposable
{
    private readonly List<string> _warnings = [];
    private readonly Action<string, double?> _progress;
    private readonly Source _source;
    private readonly Recording? _recording;
    private readonly FileAnalysis _file;
    private RecordingAnalysis? _analysis;

    /// <param name="path">The recording.</param>
    /// <param name="options">What the user says about it.</param>
    /// <param name="tidy">Makes a warning fit to show.</param>
    /// <param name="progress">Is told what is being done, and what share of it is, where that is known.</param>
    public OpenReport(string path, PageOptions options, Func<string, string> tidy, Action<string, double?> progress)
    {
        _progress = progress;
        _source = new Source(path, options.Reading, warning => _warnings.Add(tidy(warning)));
        try
        {
            _recording = _source.File is IntervalList ? null : new Recording(_source);
            _file = new FileAnalysis(_source, _recording, Stretch.Whole, options.Limits, Watch, share => progress("Judging the rhythm", share));
        }
        catch
        {
            _source.Dispose();
            throw;
        }
    }

    private string Title => Path.GetFileName(_source.Name);

    private bool IsTrueScale => _recording?.IsTrueScale ?? false;

    private RecordingAnalysis Analysis => _analysis ??= _file.Analyse();

    /// <summary>What no correction changes.</summary>
    public void WriteOpening(Utf8JsonWriter json)
    {
        _progress("Drawing", null);
        json.WriteStrings("ecg", PackedEcg.Chunks(_file.Counts));
        json.WriteNumbers("landmarks_s", _file.LandmarksS, 3);
        json.WriteStrings("channels", _source.Channels);
    }

    public void WriteReport(Utf8JsonWriter json, JsonElement corrections)
    {
        _analysis = _file.Analyse(CorrectionFile.Parse(corrections));
        if (_analysis.Corrections is null)
        {
            _recording?.WarnIfNoHeartbeat(_analysis.GoodIntervals.Count);
        }

        json.WritePropertyName("report");
        new ReportData(Title, _analysis, _analysis.ToJson(), IsTrueScale).WriteTo(json);
        json.WriteStrings("warnings", _warnings);
    }

    public void WriteFamily(Utf8JsonWriter json, int family) =>
        json.WriteNumbers("times_s", Analysis.Families[family].Members.Select(member => member.TimeS).Order(), 3);

    /// <summary>The file that <c>analyze --html</c> would write.</summary>
    public void WritePage(Utf8JsonWriter json)
    {
        using var page = new MemoryStream();
        ReportPage.Write(page, Title, Analysis, _file.Counts, IsTrueScale);
        json.WriteString("html", page.GetBuffer().AsSpan(0, (int)page.Length));
    }

    public void Dispose()
    {
        _file.Dispose();
        _source.Dispose();
    }

    private IEnumerable<int> Watch(IEnumerable<int> counts) =>
        counts.Watched(everyMinutes: 5, minutes => _progress($"Finding the beats: {Words.Duration(60.0 * minutes)} read", null));
}
