using Tripoint.Analysis.Findings;
using Tripoint.Analysis.Rhythm;
using Tripoint.Monitor.Rhythm;

namespace Tripoint.Analysis.Variability;

/// <summary>An interval, between the times of its two beats.</summary>
internal readonly record struct Interval(double StartS, double EndS)
{
    public double LengthS => EndS - StartS;

    public double Ms => 1000 * LengthS;
}

/// <summary>The normal-to-normal intervals of a recording, and how many others were left out.</summary>
internal sealed record NormalIntervals(IReadOnlyList<Interval> Kept, int LeftOut)
{
    private const int Neighbours = 5;

    /// <summary>Every interval between two beats with no gap between them.</summary>
    public static IEnumerable<Interval> All(IReadOnlyList<ClassifiedBeat> beats) =>
        beats.Zip(beats.Skip(1)).Where(pair => !pair.Second.Beat.FollowsGap).Select(pair => new Interval(pair.First.TimeS, pair.Second.TimeS));

    public static NormalIntervals From(IReadOnlyList<ClassifiedBeat> beats, IEnumerable<Finding> episodes)
    {
        List<Interval> fibrillation = episodes.SpansOf(FindingKind.AtrialFibrillation);
        HashSet<double> normal = [.. beats
            .Where(beat => beat.Beat is { IsTrusted: true, IsInferred: false } && (beat.Kind == BeatKind.Normal || beat.Beat.IsFaint))
            .Where(beat => !fibrillation.Holds(beat.TimeS))
            .Select(beat => beat.TimeS)];
        List<Interval> all = [.. All(beats)];
        List<Interval> candidates = [.. all.Where(interval => normal.Contains(interval.StartS) && normal.Contains(interval.EndS))];

        // A missed beat doubles an interval and a false one halves it. No sinus rhythm changes so much at once.
        List<Interval> kept = [.. candidates.Where((interval, i) =>
            interval.Ms / candidates[Math.Max(0, i - Neighbours)..Math.Min(candidates.Count, i + Neighbours + 1)].Select(other => other.Ms)
                .Percentile(50) is > 0.6 and < 1.6)];
        return new NormalIntervals(kept, all.Count - kept.Count);
    }

    /// <summary>Pairs that share a beat. Only these give a successive difference.</summary>
    public IEnumerable<(double FirstMs, double SecondMs)> Successive() =>
        Kept.Zip(Kept.Skip(1)).Where(pair => pair.First.EndS == pair.Second.StartS).Select(pair => (pair.First.Ms, pair.Second.Ms));
}
