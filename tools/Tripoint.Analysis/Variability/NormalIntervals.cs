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

    public static NormalIntervals From(IReadOnlyList<ClassifiedBeat> beats, IEnumerable<Finding> episodes)
    {
        List<Interval> fibrillation = episodes.SpansOf(FindingKind.AtrialFibrillation);
        bool IsNormal(ClassifiedBeat beat) =>
            beat.Beat is { IsTrusted: true, IsInferred: false } && (beat.Kind == BeatKind.Normal || beat.Beat.IsFaint)
                && !fibrillation.Holds(beat.TimeS);
        (List<Interval> candidates, int all) = (new(beats.Count), 0);
        for (int i = 1; i < beats.Count; i++)
        {
            all += beats[i].Beat.FollowsGap ? 0 : 1;
            if (!beats[i].Beat.FollowsGap && IsNormal(beats[i - 1]) && IsNormal(beats[i]))
            {
                candidates.Add(new Interval(beats[i - 1].TimeS, beats[i].TimeS));
            }
        }

        // A missed beat doubles an interval and a false one halves it. No sinus rhythm changes so much at once.
        double[] lengths = [.. candidates.Select(interval => interval.Ms)];
        int kept = 0;
        for (int i = 0; i < lengths.Length; i++)
        {
            candidates[kept] = candidates[i];
            kept += lengths[i] / lengths.Near(i, Neighbours).Median() is > 0.6 and < 1.6 ? 1 : 0;
        }

        candidates.RemoveRange(kept, candidates.Count - kept);
        return new NormalIntervals(candidates, all - kept);
    }

    /// <summary>Pairs that share a beat. Only these give a successive difference.</summary>
    public IEnumerable<(double FirstMs, double SecondMs)> Successive()
    {
        for (int i = 1; i < Kept.Count; i++)
        {
            if (Kept[i - 1].EndS == Kept[i].StartS)
            {
                yield return (Kept[i - 1].Ms, Kept[i].Ms);
            }
        }
    }
}
