using Tripoint.Analysis.Findings;
using Tripoint.Analysis.Rhythm;
using Tripoint.Analysis.Shapes;
using Tripoint.Analysis.Variability;
using Tripoint.Monitor.Rhythm;
using Tripoint.Recordings;

namespace Tripoint.Analysis.Corrections;

/// <summary>The findings of an ECG after a reader's edits. Rhythms are judged again near each edit, and stay as they were elsewhere.</summary>
internal sealed class CorrectedEcg : IRhythmReading
{
    /// <summary>No rule or model looks further from a beat.</summary>
    private const double ReachS = 30;

    private readonly SecondPass _original;
    private readonly CorrectedBeats _edited;
    private readonly List<Interval> _nearEdits;

    public CorrectedEcg(SecondPass original, CorrectedBeats edited, FibrillationReview review, SampleCache counts, RateLimits limits)
    {
        (_original, _edited) = (original, edited);
        _nearEdits = edited.EditedS.Select(timeS => new Interval(timeS - ReachS, timeS + ReachS)).Merge();

        List<Finding> oscillation = [.. original.Findings.Where(finding => IsOscillation(finding) && !IsOverruled(finding))];
        List<Finding> silences = [.. Silences()];
        List<Interval> illegible = edited.Changed.Where(interval => !interval.IsLegible).Select(interval => interval.Span).Merge();
        List<Interval> oscillating = oscillation.Select(finding => finding.Span).Merge();
        Judged = [.. original.Judged.SelectMany(illegible.GapsIn)
            .Concat(edited.Changed.Where(interval => interval.IsLegible).Select(interval => interval.Span))
            .Concat(oscillating).Concat(silences.SpansOf(FindingKind.Pause)).Merge().SelectMany(edited.LeftOut.GapsIn)];
        List<Interval> beating = [.. Judged.SelectMany(oscillating.GapsIn)];

        List<Interval> fibrillation = Splice(FindingKind.AtrialFibrillation, review.Find(edited.Beats, beating, _nearEdits));
        Beats = Array.ConvertAll(edited.Beats, beat =>
            beat is { Kind: BeatKind.PrematureAtrial, IsCorrected: false } && fibrillation.Holds(beat.TimeS) && _nearEdits.Holds(beat.TimeS)
                ? beat with { Kind = BeatKind.Normal }
                : beat);
        List<Finding> tracked = [.. IntervalEpisodes.Of(Beats, limits)];
        IEnumerable<Finding> rhythms = new[] { FindingKind.IrregularRhythm, FindingKind.Bradycardia, FindingKind.Tachycardia }
            .SelectMany(kind => Splice(kind, tracked.SpansOf(kind)).Select(span => new Finding(kind, span))).WithoutExplained(fibrillation);
        Findings = fibrillation.Select(span => new Finding(FindingKind.AtrialFibrillation, span)).Concat(rhythms)
            .SelectMany(finding => beating.Cut(finding.Kind, finding.Span))
            .Concat(oscillation.SelectMany(finding => Judged.Cut(finding.Kind, finding.Span)))
            .Concat(silences).Concat(EarlyBeatPatterns.Find(Beats, Judged)).InOrder();
        Gallery = original.Gallery.Regroup(Beats, counts);
    }

    public ClassifiedBeat[] Beats { get; }

    public List<Finding> Findings { get; }

    public List<Interval> Judged { get; }

    public double DurationS => _original.DurationS;

    public FamilyGallery Gallery { get; }

    private static bool IsOscillation(Finding finding) => finding.Kind is FindingKind.VentricularFlutter or FindingKind.VentricularTachycardia;

    /// <summary>A ventricular rhythm is read from the signal, and stands until the reader has given most of its beats another origin.</summary>
    private bool IsOverruled(Finding finding)
    {
        List<ClassifiedBeat> beats = [.. _edited.Beats.During(finding.Span, beat => beat.TimeS)];
        return 2 * beats.Count(beat => beat is { IsCorrected: true, Kind: BeatKind.Normal or BeatKind.PrematureAtrial }) > beats.Count;
    }

    /// <summary>The quiet stretches that were found, split by any added beat, and the pauses that removing a beat has opened.</summary>
    private IEnumerable<Finding> Silences()
    {
        List<Interval> breaks = _edited.Beats.Where(beat => beat.IsCorrected).Select(beat => new Interval(beat.TimeS, beat.TimeS))
            .Concat(_edited.LeftOut).Merge();
        IEnumerable<Interval> Remaining(FindingKind kind) =>
            _original.Findings.Where(finding => finding.Kind == kind).SelectMany(finding => breaks.GapsIn(finding.Span));
        IEnumerable<Finding> Named(FindingKind kind, IEnumerable<Interval> spans) =>
            spans.Where(span => span.LengthS >= PauseFinder.ShortestS).Merge(-PauseFinder.TouchingS).Select(span => new Finding(kind, span));

        IEnumerable<Interval> opened = _edited.Changed.Where(interval => interval is { IsNew: true, IsLegible: true })
            .Select(interval => interval.Span);
        return Named(FindingKind.Pause, Remaining(FindingKind.Pause).Concat(opened))
            .Concat(Named(FindingKind.PauseOrGap, Remaining(FindingKind.PauseOrGap)));
    }

    /// <summary>The episodes of one kind: those found anew near the edits, and the original ones elsewhere.</summary>
    private List<Interval> Splice(FindingKind kind, List<Interval> anew)
    {
        List<Interval> episodes = [];
        foreach (Finding piece in _original.Findings.Where(finding => finding.Kind == kind))
        {
            episodes.Add(piece.Continues ? episodes[^1] with { EndS = piece.EndS } : piece.Span);
        }

        return episodes.Merge().SelectMany(_nearEdits.GapsIn).Concat(_nearEdits.SelectMany(anew.Within)).Merge();
    }
}
