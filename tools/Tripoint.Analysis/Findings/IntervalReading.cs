using Tripoint.Analysis.Models;
using Tripoint.Analysis.Rhythm;
using Tripoint.Analysis.Variability;
using Tripoint.Detection;
using Tripoint.Monitor.Rhythm;
using Tripoint.Recordings;

namespace Tripoint.Analysis.Findings;

/// <summary>
/// What can be told from intervals alone: pauses, rates, irregularity, a pattern like fibrillation, and that a beat was early, but
/// not where it came from. tools/web/src/live/variability.ts tells early beats by the same rule.
/// </summary>
internal sealed class IntervalReading : IRhythmReading
{
    private const int Neighbours = 5;

    public IntervalReading(IReadOnlyList<DetectedBeat> beats, RateLimits? limits, IJudge? judge = null)
    {
        Interval[] intervals = [.. beats.Zip(beats.Skip(1)).Where(pair => !pair.Second.FollowsGap && pair.Second.TimeS > pair.First.TimeS)
            .Select(pair => new Interval(pair.First.TimeS, pair.Second.TimeS))];
        Judged = intervals.Merge();
        List<Interval> fibrillation = FibrillationFinder.Find(intervals, null, judge ?? ShippedModels.Instance);
        double[] lengthsS = [.. beats.Select((beat, i) => beat.FollowsGap ? double.NaN : beat.TimeS - beats[i - 1].TimeS), double.NaN];
        bool IsEarly(int beat) => !fibrillation.Holds(beats[beat].TimeS) && !(lengthsS[beat + 1] <= 1.2 * lengthsS[beat])
            && lengthsS[beat] < 0.8 * lengthsS[Math.Max(0, beat - Neighbours)..Math.Min(beats.Count, beat + Neighbours + 1)].MedianOr(0);
        Beats = [.. beats.Select((beat, i) => new ClassifiedBeat(beat, IsEarly(i) ? BeatKind.Unknown : BeatKind.Normal))];
        DurationS = beats[^1].TimeS;

        var log = new EpisodeLog();
        var tracker = new EpisodeTracker(log);
        limits?.ApplyTo(tracker);
        foreach ((int i, DetectedBeat beat) in beats.Index())
        {
            if (beat.FollowsGap)
            {
                tracker.Suspend();
            }
            else
            {
                // With no P waves to look for, the tracker is told that they are there, and never calls it fibrillation.
                tracker.OnInterval(Ticks(beat.TimeS), (int)Ticks(lengthsS[i]), isNormal: true, atrialScatter: 0, beat.Quality);
            }
        }

        tracker.Suspend();
        Findings = log.Episodes.Select(Finding.Of).WithoutExplained(fibrillation)
            .Concat(fibrillation.SelectMany(span => Judged.Cut(FindingKind.AtrialFibrillation, span))).InOrder();
    }

    /// <summary>An early beat is of unknown kind, and every other is normal.</summary>
    public ClassifiedBeat[] Beats { get; }

    public List<Finding> Findings { get; }

    public List<Interval> Judged { get; }

    public double DurationS { get; }

    private static long Ticks(double seconds) => (long)Math.Round(seconds * Beat.TicksPerSecond);
}
