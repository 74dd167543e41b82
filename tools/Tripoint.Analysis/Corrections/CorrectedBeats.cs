using Tripoint.Analysis.Findings;
using Tripoint.Analysis.Rhythm;
using Tripoint.Analysis.Variability;
using Tripoint.Monitor.Rhythm;
using Tripoint.Recordings;

namespace Tripoint.Analysis.Corrections;

/// <summary>The beats of a reading after a reader's edits. Every beat that no edit names keeps its kind.</summary>
internal sealed class CorrectedBeats
{
    /// <summary>An edit names the beat within this of its time, as another release may place a beat a little differently.</summary>
    private const double SameBeatS = 0.075;

    /// <summary>A longer interval counts only if the signal in all of it could be judged. Otherwise a beat may hide there.</summary>
    private const double LongestUnseenS = 2.5;

    private const int Landmarks = 32;
    private const int Certain = 100;

    private readonly IRhythmReading _original;
    private readonly List<ClassifiedBeat> _beats;
    private readonly HashSet<double> _originalS;
    private readonly HashSet<double> _removedS = [];
    private readonly List<double> _editedS = [];
    private readonly Interval _whole;

    /// <param name="original">The reading as it was made.</param>
    /// <param name="file">The edits.</param>
    /// <param name="stretch">The part of the recording that was read. Edits outside it are passed over.</param>
    public CorrectedBeats(IRhythmReading original, CorrectionFile file, Stretch stretch)
    {
        (_original, _beats, _whole) = (original, [.. original.Beats], new Interval(0, original.DurationS));
        _originalS = [.. original.Beats.Select(beat => beat.TimeS)];
        IEnumerable<double> Inside(params IEnumerable<double> timesS) => timesS.Where(stretch.Holds).Select(timeS => timeS - stretch.FromS);
        CheckLandmarks([.. Inside(file.LandmarksS)]);
        foreach (Edit edit in file.Edits)
        {
            Unmatched += edit switch
            {
                Edit.Add add => Inside(add.TimeS).Count(timeS => !TryAdd(timeS, add.Kind)),
                Edit.Remove remove => Inside(remove.TimesS).Count(timeS => !TryRemove(timeS)),
                Edit.Retype retype => Inside(retype.TimesS).Count(timeS => !TryRetype(timeS, retype.Kind)),
                _ => 0,
            };
        }

        LeftOut = [.. file.Edits.OfType<Edit.LeaveOut>()
            .Select(edit => new Interval(edit.Span.StartS - stretch.FromS, edit.Span.EndS - stretch.FromS)).Merge().Within(_whole)];
        Beats = [.. Rejoin()];
        _editedS.Sort();
        Counts = new CorrectionCounts(
            Added: Beats.Count(beat => !_originalS.Contains(beat.TimeS)),
            Removed: _removedS.Count(_originalS.Contains),
            Retyped: Beats.Count(beat => beat.IsCorrected && _originalS.Contains(beat.TimeS)),
            LeftOut.TotalS());
    }

    public ClassifiedBeat[] Beats { get; }

    public List<Interval> LeftOut { get; }

    /// <summary>The times of the beats that were added, removed or retyped, in order.</summary>
    public IReadOnlyList<double> EditedS => _editedS;

    /// <summary>The intervals that an edit made or touched, and whether the rhythm can be judged in each.</summary>
    public List<(Interval Span, bool IsLegible, bool IsNew)> Changed { get; } = [];

    public CorrectionCounts Counts { get; }

    /// <summary>How many edits named a beat that is not there, or a time past the end.</summary>
    public int Unmatched { get; }

    /// <summary>Some beats, spread evenly, for a new file of corrections.</summary>
    public static IEnumerable<double> LandmarksOf(IReadOnlyList<ClassifiedBeat> beats)
    {
        List<double> trustedS = [.. beats.Where(beat => beat.Beat.IsTrusted).Select(beat => beat.TimeS)];
        return trustedS.Where((_, i) => i % (trustedS.Count / Landmarks + 1) == 0);
    }

    private static ClassifiedBeat Confirmed(DetectedBeat beat, BeatKind kind) =>
        new(beat with { Confidence = Certain, Quality = Certain, IsFaint = false, IsInferred = false }, kind) { IsCorrected = true };

    /// <summary>By chance, about one in five would match.</summary>
    private void CheckLandmarks(List<double> landmarksS)
    {
        if (2 * landmarksS.Count(timeS => Find(timeS) >= 0) < landmarksS.Count)
        {
            throw new InputException("the corrections were made for another recording, or at another rate: its beats lie elsewhere");
        }
    }

    /// <summary>The index of the beat that a time names, or -1.</summary>
    private int Find(double timeS)
    {
        int next = _beats.FirstFrom(timeS, beat => beat.TimeS);
        double Distance(int index) => index >= 0 && index < _beats.Count ? Math.Abs(_beats[index].TimeS - timeS) : double.MaxValue;
        int nearest = Distance(next - 1) < Distance(next) ? next - 1 : next;
        return Distance(nearest) <= SameBeatS ? nearest : -1;
    }

    /// <summary>A list knows only that a beat is early.</summary>
    private BeatKind Allowed(BeatKind kind) => _original.HasEcg || kind == BeatKind.Normal ? kind : BeatKind.Unknown;

    private bool TryAdd(double timeS, BeatKind kind)
    {
        if (timeS > _whole.EndS || TryRetype(timeS, kind))
        {
            return timeS <= _whole.EndS;
        }

        // A gap may lie on either side of the new beat.
        int next = _beats.FirstFrom(timeS, beat => beat.TimeS);
        bool followsGap = next == 0 || next == _beats.Count || _beats[next].Beat.FollowsGap;
        _beats.Insert(next, Confirmed(new DetectedBeat(timeS, timeS, Certain, Certain, followsGap), Allowed(kind)));
        _removedS.Remove(timeS);
        _editedS.Add(timeS);
        return true;
    }

    private bool TryRetype(double timeS, BeatKind kind)
    {
        int index = Find(timeS);
        if (index >= 0)
        {
            _beats[index] = Confirmed(_beats[index].Beat, Allowed(kind));
            _editedS.Add(_beats[index].TimeS);
        }

        return index >= 0;
    }

    private bool TryRemove(double timeS)
    {
        int index = Find(timeS);
        if (index < 0)
        {
            return false;
        }

        DetectedBeat removed = _beats[index].Beat;
        _beats.RemoveAt(index);
        if (index < _beats.Count && removed.FollowsGap)
        {
            _beats[index] = _beats[index] with { Beat = _beats[index].Beat with { FollowsGap = true } };
        }

        _removedS.Add(removed.TimeS);
        _editedS.Add(removed.TimeS);
        return true;
    }

    /// <summary>Drops the beats that are left out, and decides which of the changed intervals count.</summary>
    private IEnumerable<ClassifiedBeat> Rejoin()
    {
        double[] removedS = [.. _removedS.Order()];
        bool HasKind(ClassifiedBeat beat) => beat.Kind != BeatKind.Unknown || !_original.HasEcg;
        ClassifiedBeat? last = null;
        foreach (ClassifiedBeat beat in _beats.Where(beat => !LeftOut.Holds(beat.TimeS)))
        {
            bool followsGap = beat.Beat.FollowsGap || last is null || LeftOut.Overlaps(new Interval(last.Value.TimeS, beat.TimeS));
            if (last is ClassifiedBeat before && new Interval(before.TimeS, beat.TimeS) is var span && !LeftOut.Overlaps(span))
            {
                bool isNew = removedS.During(span, timeS => timeS).Any() || !_originalS.Contains(before.TimeS) || !_originalS.Contains(beat.TimeS);
                if (isNew || before.IsCorrected || beat.IsCorrected)
                {
                    bool isShort = span.LengthS <= LongestUnseenS;
                    bool isSeen = isShort || !_original.Judged.GapsIn(span).Any();

                    // A reader who marked both ends of a short interval has seen that nothing is missing between them.
                    followsGap = (followsGap && !(isNew && isShort && before.IsCorrected && beat.IsCorrected)) || (isNew && !isSeen);
                    Changed.Add((span, !followsGap && isSeen && HasKind(before) && HasKind(beat), isNew));
                }
            }

            last = beat;
            yield return beat with { Beat = beat.Beat with { FollowsGap = followsGap } };
        }
    }
}
