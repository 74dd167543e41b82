using Tripoint.Analysis.Models;
using Tripoint.Analysis.Rhythm;
using Tripoint.Analysis.Variability;
using Tripoint.Monitor.Rhythm;
using Tripoint.Recordings;

namespace Tripoint.Analysis.Findings;

/// <summary>
/// What can be told from intervals alone: pauses, rates, irregularity, a pattern like fibrillation, and that a beat was early, but
/// not where it came from. tools/web/src/live/variability.ts tells early beats by the same rule.
/// </summary>
internal sealed class IntervalReading : IRhythmReading
{
    /// <summary>An early beat's interval is under this share of its neighbours' median, and the next is longer by this ratio.</summary>
    private const double EarlyShare = 0.8;
    private const double PauseRatio = 1.2;
    private const int Neighbours = 5;

    public IntervalReading(IReadOnlyList<DetectedBeat> beats, RateLimits? limits, IJudge? judge = null)
    {
        double[] lengthsS = new double[beats.Count + 1];
        var intervals = new Interval[beats.Count];
        int count = 0;
        for (int i = 0; i <= beats.Count; i++)
        {
            lengthsS[i] = i == beats.Count || beats[i].FollowsGap ? double.NaN : beats[i].TimeS - beats[i - 1].TimeS;
            if (lengthsS[i] > 0)
            {
                intervals[count++] = new Interval(beats[i - 1].TimeS, beats[i].TimeS);
            }
        }

        Array.Resize(ref intervals, count);
        Judged = intervals.Merge();
        List<Interval> fibrillation = FibrillationFinder.Find(intervals, null, judge ?? ShippedModels.Instance);
        bool IsEarly(int beat) => !(lengthsS[beat + 1] <= PauseRatio * lengthsS[beat])
            && lengthsS[beat] < EarlyShare * lengthsS.Near(beat, Neighbours).Median()
            && !fibrillation.Holds(beats[beat].TimeS);
        Beats = new ClassifiedBeat[beats.Count];
        for (int i = 0; i < Beats.Length; i++)
        {
            Beats[i] = new ClassifiedBeat(beats[i], IsEarly(i) ? BeatKind.Unknown : BeatKind.Normal);
        }

        DurationS = Beats.LastOrDefault().TimeS;
        Findings = IntervalEpisodes.Of(Beats, limits).WithoutExplained(fibrillation)
            .Concat(fibrillation.SelectMany(span => Judged.Cut(FindingKind.AtrialFibrillation, span))).InOrder();
    }

    /// <summary>An early beat is of unknown kind, and every other is normal.</summary>
    public ClassifiedBeat[] Beats { get; }

    public List<Finding> Findings { get; }

    public List<Interval> Judged { get; }

    public double DurationS { get; }

    public static bool Finds(FindingKind kind) => kind is FindingKind.AtrialFibrillation or FindingKind.Pause or >= FindingKind.IrregularRhythm;
}
