using Tripoint.Analysis.Findings;
using Tripoint.Analysis.Rhythm;
using Tripoint.Analysis.Variability;

namespace Tripoint.Analysis.Corrections;

/// <summary>A list of intervals, read again after a reader's edits. A beat that the reader typed keeps that kind.</summary>
internal sealed class CorrectedList(IntervalReading original, CorrectedBeats edited, RateLimits limits) : IRhythmReading
{
    private readonly IntervalReading _reading = new(Array.ConvertAll(edited.Beats, beat => beat.Beat), limits);

    public ClassifiedBeat[] Beats => field ??= [.. edited.Beats.Zip(_reading.Beats, (given, read) => given.IsCorrected ? given : read)];

    public List<Finding> Findings => _reading.Findings;

    public List<Interval> Judged => _reading.Judged;

    public double DurationS => original.DurationS;
}
