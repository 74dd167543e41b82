using Tripoint.Analysis;
using Tripoint.Analysis.Findings;
using Tripoint.Analysis.Models;
using Tripoint.Analysis.Rhythm;
using Tripoint.Analysis.Variability;
using Tripoint.Monitor.Rhythm;
using Tripoint.Recordings.Wfdb;

namespace Tripoint.Scoring;

/// <summary>Kinds of beat and of episode against a record's labels.</summary>
internal sealed class RhythmScore(Labels labels, IReadOnlyList<ClassifiedBeat> beats, IReadOnlyList<Finding> findings, double durationS)
{
    private List<Finding>? _labelled;

    public Tally Ventricular => Count(Labels.VentricularSymbols, BeatKind.PrematureVentricular);

    public Tally Atrial => Count(Labels.AtrialSymbols, BeatKind.PrematureAtrial);

    public Tally FibrillationSeconds => Seconds(FindingKind.AtrialFibrillation, labels.IsFibrillation);

    public Tally FlutterSeconds => Seconds(FindingKind.VentricularFlutter, labels.IsFlutter);

    /// <summary>A pause is wrong if a beat is labelled in it.</summary>
    public Tally Pauses => Tally.Of(findings.Where(finding => finding.Kind == FindingKind.Pause).Select(pause =>
        (!labels.Beats.Any(beat => beat.TimeS > pause.StartS + 0.3 && beat.TimeS < pause.EndS - 0.3), true)));

    public IReadOnlyList<Finding> Findings => findings;

    /// <summary>What <c>analyze</c> finds.</summary>
    public static RhythmScore Of(LabelledRecord record) => Of(record, ShippedModels.Instance);

    public static RhythmScore Of(LabelledRecord record, IJudge judge) =>
        Of(record.Labels, new SecondPass(record.Counts, RhythmAnalysis.Run(record.Counts), judge));

    public static RhythmScore Of(Labels labels, IRhythmReading reading) => new(labels, reading.Beats, reading.Findings, reading.DurationS);

    /// <summary>What the firmware finds as the samples come.</summary>
    public static RhythmScore OfFirmware(LabelledRecord record)
    {
        var stream = RhythmAnalysis.Run(record.Counts);
        return new(record.Labels, stream.Beats, [.. stream.Episodes.Select(Finding.Of)], stream.DurationS);
    }

    /// <summary>
    /// Episodes of a kind against those that the same rule finds in the labelled beats. The hits are counted on each side, as one
    /// episode may overlap several.
    /// </summary>
    public (Tally OfLabelled, Tally OfFound) Episodes(FindingKind kind)
    {
        List<Finding> labelled = [.. (_labelled ??= [.. FindInLabels()]).Where(finding => finding.Kind == kind)];
        List<Finding> found = [.. findings.Where(finding => finding.Kind == kind)];
        static int Hits(List<Finding> these, List<Finding> those) => these.Count(finding => those.Exists(finding.Overlaps));
        return (new Tally(Hits(labelled, found), labelled.Count - Hits(labelled, found), 0),
            new Tally(Hits(found, labelled), 0, found.Count - Hits(found, labelled)));
    }

    private IEnumerable<Finding> FindInLabels()
    {
        static BeatKind KindOf(char symbol) => symbol switch
        {
            _ when Labels.VentricularSymbols.Contains(symbol) => BeatKind.PrematureVentricular,
            _ when Labels.AtrialSymbols.Contains(symbol) => BeatKind.PrematureAtrial,
            _ => BeatKind.Normal,
        };

        ClassifiedBeat[] labelled = [.. labels.AsBeats().Zip(labels.Beats, (beat, label) => new ClassifiedBeat(beat, KindOf(label.Symbol)))];

        // Irregularity that ventricular beats or fibrillation explain goes by their names.
        bool IsExplained(Finding finding) => finding.Kind == FindingKind.IrregularRhythm
            && labelled.Any(beat => finding.Holds(beat.TimeS) && (beat.Kind == BeatKind.PrematureVentricular || labels.IsFibrillation(beat.TimeS)));
        return EarlyBeatPatterns.Find(labelled)
            .Concat(new IntervalReading([.. labelled.Select(beat => beat.Beat)], null).Findings.Where(finding => !IsExplained(finding)));
    }

    /// <summary>A beat that was missed altogether, or left unclassified, counts as a miss.</summary>
    private Tally Count(string symbols, BeatKind kind)
    {
        IReadOnlyList<Annotation> truth = labels.Beats;
        List<ClassifiedBeat> judged = [.. beats.Where(beat => !labels.IsLeftOut(beat.TimeS))];
        List<char> called = [.. BeatMatcher.Match([.. truth.Select(label => label.TimeS)], [.. judged.Select(beat => beat.TimeS)])
            .Where(pair => judged[pair.Found].Kind == kind).Select(pair => truth[pair.Label].Symbol)];
        int hits = called.Count(symbols.Contains);
        return new Tally(
            hits, truth.Count(label => symbols.Contains(label.Symbol)) - hits,
            judged.Count(beat => beat.Kind == kind) - hits - called.Count(Labels.Undecided.Contains));
    }

    /// <summary>The episodes of a kind, whole, and how many of them have no second in which the labels agree.</summary>
    public Tally Calls(FindingKind kind, Func<double, bool> isTrue)
    {
        List<List<Interval>> episodes = [];
        foreach (Finding piece in findings.Where(finding => finding.Kind == kind))
        {
            episodes.AddRange(piece.Continues ? [] : [[]]);
            episodes[^1].Add(piece.Span);
        }

        int hits = episodes.Count(pieces =>
            pieces.Exists(piece => Enumerable.Range(0, (int)piece.LengthS + 1).Any(second => isTrue(piece.StartS + second))));
        return new Tally(hits, 0, episodes.Count - hits);
    }

    public Tally Seconds(FindingKind kind, Func<double, bool> isTrue)
    {
        List<Interval> found = findings.SpansOf(kind);
        return Tally.Of(Enumerable.Range(0, (int)durationS).Select(second => second + 0.5).Select(timeS => (isTrue(timeS), found.Holds(timeS))));
    }
}
