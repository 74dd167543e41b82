using Tripoint.Analysis.Models;
using Tripoint.Recordings.Wfdb;
using Tripoint.Scoring;
using static Tripoint.Analysis.Models.Question;

namespace Tripoint.Fit.Findings;

/// <summary>All the data that the models of <c>analyze</c> may see: each record as it is, and variants of it.</summary>
internal sealed class Cases
{
    private const int Rate = Excerpt.Rate;

    private static readonly Question[] Everything = [Oscillation, VentricularBeat, Fibrillation, AtrialBeat];

    private readonly Corpus _corpus;
    private readonly LabelledRecord[] _steady;
    private readonly int _seed;

    public Cases(string folder, int seed)
    {
        (_corpus, _seed) = (new Corpus(folder), seed);
        _steady = [.. _corpus.Qtdb.Concat(_corpus.Mitdb).Concat(_corpus.Holter).Where(record => record.Counts.Length > 300 * Rate
            && record.Name != "804" && record.Labels.Beats.Count < 85 * record.Counts.Length / (60 * Rate)
            && record.Labels.Beats.Count(beat => !Labels.SinusSymbols.Contains(beat.Symbol)) < 25)];
        List<string> Paths(string set) => LabelledRecord.Find(Path.Combine(folder, set));
        LabelledRecord[] Load(string set) => [.. Paths(set).AsParallel().AsOrdered().Select(path => LabelledRecord.Load(path))];

        Add("mitdb", _corpus.Mitdb, Everything, variants: 8);
        Add("mitdb", _corpus.SecondLeads[.._corpus.Mitdb.Length], Everything, variants: 4, isScored: false);
        Add("svdb", Load("svdb"), Everything, variants: 6);
        Add("svdb-second", Load("svdb-second"), Everything, variants: 3);
        Add("qtdb", _corpus.Qtdb, [Oscillation, VentricularBeat, AtrialBeat], variants: 2);
        Add("sddb", Load("sddb"), [Oscillation, VentricularBeat], variants: 2);
        Add("nsrdb", [.. Load("nsrdb").Select(record => record.From(record.Counts.Length - 1800 * Rate))], Everything, variants: 2);
        Add("exercise", _corpus.Exercise, Everything, variants: 10);
        Add("mimic-af", Load("mimic-af"), [Fibrillation], variants: 6);
        Add("cudb-labelled", _corpus.Ventricular, [Oscillation], variants: 8);
        Add("vfdb", Load("vfdb"), [Oscillation], variants: 16);
        foreach ((LabelledRecord record, string kind) in HandHeld.Load(Path.Combine(folder, "cinc2017")))
        {
            bool isFibrillation = kind == HandHeld.Fibrillation;
            Add("cinc2017", [record with { Labels = new Labels([new Annotation(0, '+', isFibrillation ? "(AFIB" : "(N")]) }],
                [Oscillation, Fibrillation], variants: isFibrillation ? 2 : Ecgs.Count % 5 == 0 ? 1 : 0);
        }

        AddMade(120, [Fibrillation, VentricularBeat], made => made.Unsettled());
        AddMade(500, [Fibrillation, VentricularBeat, AtrialBeat], made => made.WithAtrialBeats());
        AddMade(300, [Fibrillation, VentricularBeat, AtrialBeat], made => made.Swinging());
        AddMade(300, Everything, made => made.Synthetic());
        AddMade(100, [Oscillation], made => made.Heartless());
        foreach (string set in new[] { "ltafdb-rr", "nsr2db-rr", "chf2db-rr", "nsrdb-rr", "vitaldb-rr" })
        {
            Lists.AddRange(Paths(set).Select(path => (Name: Path.GetFileNameWithoutExtension(path), Labels: Labels.Read(path)))
                .Select(list => new Case(set, Case.FoldOf(list.Name), [Intervals], () => new LabelledRecord(list.Name, 0, [], list.Labels))));
        }
    }

    public List<Case> Ecgs { get; } = [];

    /// <summary>Those that are labels alone.</summary>
    public List<Case> Lists { get; } = [];

    private void Add(string set, LabelledRecord[] records, Question[] teaches, int variants, bool isScored = true)
    {
        // Slow fibrillation is rare among the records. Slowing them far would also make wide beats of narrow ones.
        double leastSpeed = set is "cinc2017" or "mimic-af" ? 0.6 : 0.8;
        foreach (LabelledRecord record in records)
        {
            var original = new Case(set, Case.FoldOf(record.Name), teaches, () => record) { IsOriginal = isScored };
            Ecgs.Add(original);
            Ecgs.AddRange([.. Enumerable.Range(Ecgs.Count, variants).Select(index =>
                original with { IsOriginal = false, Load = () => Maker(index).VariantOf(record, leastSpeed) })]);
        }
    }

    private void AddMade(int count, Question[] teaches, Func<RhythmExcerpts, LabelledRecord> make) =>
        Ecgs.AddRange([.. Enumerable.Range(Ecgs.Count, count).Select(index =>
            new Case("made", Case.FoldOf(make(Maker(index)).Name), teaches, () => make(Maker(index))) { IsOriginal = false })]);

    private RhythmExcerpts Maker(int index) => new(_corpus, _steady, Seeds.Scatter(_seed, -4, index));
}
