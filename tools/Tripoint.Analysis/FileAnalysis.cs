using Tripoint.Analysis.Findings;
using Tripoint.Analysis.Rhythm;
using Tripoint.Recordings;
using Tripoint.Recordings.Intervals;

namespace Tripoint.Analysis;

/// <summary>The analysis of whatever a file holds, and its samples for the report.</summary>
internal sealed class FileAnalysis : IDisposable
{
    private readonly SampleCache? _cache;

    /// <param name="source">The file.</param>
    /// <param name="recording">Its ECG, or null if it is a list.</param>
    /// <param name="stretch">The part to analyse.</param>
    /// <param name="limits">Which rates are slow and fast.</param>
    /// <param name="watch">Sees the counts go by as they are read.</param>
    public FileAnalysis(Source source, Recording? recording, Stretch stretch, RateLimits limits, Func<IEnumerable<int>, IEnumerable<int>> watch)
    {
        List<Mark> marks = stretch.Cut(source.ReadMarks());
        if (source.File is IntervalList list)
        {
            Result = new(new IntervalReading(source.Naming(() => stretch.Cut(list.Beats)), limits), limits)
            { Start = list.Start, FromS = stretch.FromS, Marks = marks, Source = $"{source.Format}, {list.Values}" };
            return;
        }

        _cache = new SampleCache(watch(recording!.ReadCounts(stretch)));
        try
        {
            Result = new(_cache, recording.IsHead, limits)
            { Start = source.File.Start, FromS = stretch.FromS, Marks = marks, Source = recording.Description };
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public RecordingAnalysis Result { get; }

    public IEnumerable<int> Counts => _cache ?? Enumerable.Empty<int>();

    public void Dispose() => _cache?.Dispose();
}
