using Tripoint.Analysis.Corrections;
using Tripoint.Analysis.Findings;
using Tripoint.Analysis.Rhythm;
using Tripoint.Analysis.Summary;
using Tripoint.Recordings;
using Tripoint.Recordings.Intervals;

namespace Tripoint.Analysis;

/// <summary>The reading of whatever a file holds, which can be corrected again and again, and its samples for the report.</summary>
internal sealed class FileAnalysis : IDisposable
{
    private readonly Source _source;
    private readonly Recording? _recording;
    private readonly Stretch _stretch;
    private readonly RateLimits _limits;
    private readonly List<Mark> _marks;
    private readonly IRhythmReading _reading;
    private readonly SampleCache? _cache;
    private FibrillationReview? _review;

    /// <param name="source">The file.</param>
    /// <param name="recording">Its ECG, or null if it is a list.</param>
    /// <param name="stretch">The part to analyse.</param>
    /// <param name="limits">Which rates are slow and fast.</param>
    /// <param name="watch">Sees the counts go by as they are read.</param>
    /// <param name="onJudging">Is told what share of the beats has been judged, after that.</param>
    public FileAnalysis(
        Source source, Recording? recording, Stretch stretch, RateLimits limits, Func<IEnumerable<int>, IEnumerable<int>> watch,
        Action<double>? onJudging = null)
    {
        (_source, _recording, _stretch, _limits, _marks) = (source, recording, stretch, limits, stretch.Cut(source.ReadMarks()));
        if (source.File is IntervalList list)
        {
            _reading = new IntervalReading(source.Naming(() => stretch.Cut(list.Beats)), limits);
            return;
        }

        _cache = new SampleCache(watch(recording!.ReadCounts(stretch))) { OnRereading = onJudging };
        try
        {
            _reading = new SecondPass(_cache, RhythmAnalysis.Run(_cache, isHead: recording.IsHead, limits: limits));
            _cache.OnRereading = null;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public IEnumerable<int> Counts => _cache ?? Enumerable.Empty<int>();

    /// <inheritdoc cref="CorrectionFile.LandmarksS"/>
    public IEnumerable<double> LandmarksS => CorrectedBeats.LandmarksOf(_reading.Beats).Select(timeS => timeS + _stretch.FromS);

    /// <summary>The reading itself is never changed, so each call starts from the file.</summary>
    public RecordingAnalysis Analyse(CorrectionFile? corrections = null)
    {
        CorrectedBeats? edited = corrections is null ? null : _source.Naming(() => new CorrectedBeats(_reading, corrections, _stretch));
        if (edited?.Unmatched > 0)
        {
            _source.Warn($"the corrections name {Words.Counted(edited.Unmatched, "beat")} that it does not have; the rest are applied");
        }

        bool isCorrected = edited is { EditedS.Count: > 0 } or { LeftOut.Count: > 0 };
        return new RecordingAnalysis(isCorrected ? Correct(edited!) : _reading, _limits, _cache)
        {
            Start = _source.File.Start,
            FromS = _stretch.FromS,
            Marks = _marks,
            Source = _recording?.Description ?? $"{_source.Format}, {((IntervalList)_source.File).Values}",
            IsHead = _recording?.IsHead ?? false,
            Corrections = isCorrected ? edited!.Counts : null,
        };
    }

    public void Dispose() => _cache?.Dispose();

    private IRhythmReading Correct(CorrectedBeats edited) => _reading is SecondPass ecg
        ? new CorrectedEcg(ecg, edited, _review ??= new FibrillationReview(_cache!, ecg.Judge), _cache!, _limits)
        : new CorrectedList((IntervalReading)_reading, edited, _limits);
}
