using Tripoint.Analysis.Findings.Features;
using Tripoint.Analysis.Models;
using Tripoint.Analysis.Variability;
using Tripoint.Monitor.Rhythm;
using Tripoint.Recordings;

namespace Tripoint.Analysis.Findings;

/// <summary>
/// Reads one section with hindsight: flutter, ventricular beats, what is legible, fibrillation, then atrial beats, each resting on
/// the last.
/// </summary>
internal sealed class SectionReading
{
    /// <summary>The log-odds from which a beat is named. A new wearer's ventricular beats are less familiar than the fitted ones.</summary>
    private const double VentricularOdds = -0.6;
    private const double AtrialOdds = 0.2;
    private const double PlainlyNormal = -8;

    /// <summary>A run of atrial beats goes on over a beat or two that were not named, unless it has slowed by this share.</summary>
    private const int RunLapseBeats = 3;
    private const double RunSlowing = 0.2;

    /// <summary>A beat that the firmware doubted is still legible if it is this close to a family of this size, or plainly ventricular.</summary>
    private const double LegibleDistance = 0.25;
    private const int LegibleMembers = 3;
    private const double PlainlyVentricular = 1;

    /// <summary>So is the interval between two such beats, if it is no longer than this and has nothing this steep in it.</summary>
    private const double LongestDoubtfulS = 2.5;
    private const double MostClutter = 0.7;

    /// <summary>Noise can repeat a shape too, so a trusted beat must lie within so many.</summary>
    private const int HeartWithinBeats = 100;

    private readonly Section _section;
    private readonly List<Interval> _flutter;
    private readonly int[] _trustedBefore;

    public SectionReading(Section section, IJudge judge)
    {
        _section = section;
        Families = new BeatFamilies(section);
        var atria = new AtrialSignal(section, Families);
        Findings = [.. OscillationFinder.Find(section, Families, judge)];
        _flutter = Findings.SpansOf(FindingKind.VentricularFlutter);
        int trusted = 0;
        _trustedBefore = [0, .. section.Beats.Select(beat => trusted += beat is { IsTrusted: true, IsFaint: false } ? 1 : 0)];

        double[] odds = ScoreVentricular(new VentricularFeatures(section, Families, atria), judge);
        bool[] isLegible = [.. section.BeatNumbers.Select(beat => CanJudge(beat) && IsLegible(beat, odds[beat]))];
        EndsLegibleInterval = [.. section.BeatNumbers.Select(beat =>
            beat > 0 && isLegible[beat] && isLegible[beat - 1] && IsClear(beat, atria.Clutter[beat]))];
        Kinds = [.. section.BeatNumbers.Select(beat => (EndsLegibleInterval[beat] || EndsLegibleInterval.ElementAtOrDefault(beat + 1)) switch
        {
            true => odds[beat] > VentricularOdds ? BeatKind.PrematureVentricular : BeatKind.Normal,
            false => BeatKind.Unknown,
        })];

        int[] conducted = [.. section.BeatNumbers.Where(beat =>
            EndsLegibleInterval[beat] && Kinds[beat] == BeatKind.Normal && Kinds[beat - 1] == BeatKind.Normal)];
        List<Interval> fibrillation = FibrillationFinder.Find(
            Array.ConvertAll(conducted, beat => new Interval(section.Beats[beat - 1].TimeS, section.Beats[beat].TimeS)),
            new FibrillationFeatures(section, Families, atria, conducted), judge);
        Findings.AddRange(fibrillation.Select(span => new Finding(FindingKind.AtrialFibrillation, span)));
        int[] sinusOrAtrial = Array.FindAll(conducted, beat => !fibrillation.Holds(section.Beats[beat].TimeS));
        MarkAtrial(new AtrialFeatures(section, Families, atria, sinusOrAtrial, odds), fibrillation, judge);
    }

    public BeatFamilies Families { get; }

    /// <summary>Ventricular flutter and tachycardia, and atrial fibrillation.</summary>
    public List<Finding> Findings { get; }

    /// <summary>Unknown for a beat with no legible interval on either side.</summary>
    public BeatKind[] Kinds { get; }

    public bool[] EndsLegibleInterval { get; }

    private bool CanJudge(int beat) => !_section.Beats[beat].IsFaint && !_flutter.Holds(_section.Beats[beat].TimeS)
        && _trustedBefore[Math.Min(_section.Beats.Length, beat + HeartWithinBeats)] > _trustedBefore[Math.Max(0, beat - HeartWithinBeats)];

    private double[] ScoreVentricular(VentricularFeatures features, IJudge judge) =>
        [.. _section.BeatNumbers.Select(beat => CanJudge(beat) && !features.IsPlainlyNormal(beat)
            ? judge.Score(Question.VentricularBeat, _section.Beats[beat].TimeS, features.Of(beat))
            : PlainlyNormal)];

    private bool IsLegible(int beat, double ventricularOdds) => _section.Beats[beat].IsTrusted || ventricularOdds > PlainlyVentricular
        || (Families.Of[beat].Members.Count >= LegibleMembers
            && Families.Qrs[beat].Slopes().Distance(Families.Of[beat].Qrs.Slopes()) < LegibleDistance);

    private bool IsClear(int beat, double clutter)
    {
        (DetectedBeat first, DetectedBeat second) = (_section.Beats[beat - 1], _section.Beats[beat]);
        return double.IsFinite(_section.LogIntervals[beat]) && !_flutter.Overlaps(new Interval(first.TimeS, second.TimeS))
            && ((first.IsTrusted && second.IsTrusted) || (second.TimeS - first.TimeS < LongestDoubtfulS && clutter < MostClutter));
    }

    private bool ContinuesRun(int beat) => Enumerable.Range(beat - RunLapseBeats, RunLapseBeats).Any(before =>
        before >= 0 && Kinds[before] == BeatKind.PrematureAtrial && _section.LogInterval(beat) - _section.LogInterval(before) < RunSlowing);

    private void MarkAtrial(AtrialFeatures features, List<Interval> fibrillation, IJudge judge)
    {
        foreach (int beat in _section.BeatNumbers.Where(beat => Kinds[beat] == BeatKind.Normal && EndsLegibleInterval[beat]))
        {
            double timeS = _section.Beats[beat].TimeS;
            if (!fibrillation.Holds(timeS) && features.MayBeEarly(beat)
                && judge.Score(Question.AtrialBeat, timeS, features.Of(beat)) > AtrialOdds
                && (features.IsAbrupt(beat) || ContinuesRun(beat)))
            {
                Kinds[beat] = BeatKind.PrematureAtrial;
            }
        }
    }
}
