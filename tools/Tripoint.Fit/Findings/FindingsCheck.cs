using System.Collections.Concurrent;
using Tripoint.Analysis.Findings;
using Tripoint.Scoring;

namespace Tripoint.Fit.Findings;

/// <summary>Reads each person's records with the models that have not seen them, and scores the findings.</summary>
internal sealed class FindingsCheck(Cases cases, FoldedModels models)
{
    private readonly Lazy<Scored[]> _ecgs = new(() => Score(cases.Ecgs.FindAll(one => one.IsOriginal), models));
    private readonly Lazy<Scored[]> _lists = new(() => Score(cases.Lists, models));

    public void PrintEcgs(TextWriter output)
    {
        void Row(string what, string set, Func<RhythmScore, Tally> part) =>
            Print(output, $"{what}, {set}", Sum(_ecgs, [set], one => part(one.Score)));
        foreach (string set in new[] { "svdb", "svdb-second", "mitdb" })
        {
            Row("Ventricular beats", set, score => score.Ventricular);
            Row("Atrial beats", set, score => score.Atrial);
        }

        Print(output, "Atrial beats, svdb without four records that look like fibrillation",
            Sum(_ecgs, ["svdb"], one => Case.LooksLikeFibrillation(one.Name) ? default : one.Score.Atrial));
        Print(output, "Atrial fibrillation by record, cinc2017", Sum(_ecgs, ["cinc2017"], ByRecord));
        Row("Atrial fibrillation by duration", "mimic-af", score => score.FibrillationSeconds);
        Row("Atrial fibrillation by duration", "mitdb", score => score.FibrillationSeconds);
        Row("Ventricular flutter and fibrillation by duration", "cudb-labelled", score => score.FlutterSeconds);
        Row("Ventricular flutter and fibrillation by duration", "vfdb", score => score.FlutterSeconds);
        Print(output, "Sustained ventricular tachycardia by duration, vfdb", Sum(_ecgs, ["vfdb"], one =>
            one.Score.Seconds(FindingKind.VentricularTachycardia, timeS => one.Labels.RhythmAt(timeS) == "(VT")));
    }

    public void PrintLists(TextWriter output)
    {
        foreach (string set in new[] { "ltafdb-rr", "vitaldb-rr" })
        {
            Print(output, $"Atrial fibrillation from intervals by duration, {set}", Sum(_lists, [set], one => one.Score.FibrillationSeconds));
        }

        output.WriteLine();
        (string, string[])[] groups = [("Healthy days", ["nsr2db-rr", "nsrdb-rr"]), ("Days in heart failure", ["chf2db-rr"])];
        foreach ((string whose, string[] sets) in groups)
        {
            output.WriteLine($"{whose} with any fibrillation from intervals: {Sum(_lists, sets, ByRecord).Fp} of {Of(_lists, sets).Count()}");
        }
    }

    /// <summary>A line for each grave finding: its name, how many calls of it were wrong, and how many there were.</summary>
    public IEnumerable<string> WrongCalls()
    {
        string[] typed = ["mitdb", "svdb", "nsrdb", "exercise"];
        string[] ventricular = [.. typed, "cudb-labelled", "vfdb"];
        (string Name, Tally Calls)[] rows =
        [
            (FindingKind.VentricularFlutter.Name(), Sum(_ecgs, ventricular, one =>
                one.Score.Calls(FindingKind.VentricularFlutter, timeS => one.Set != "nsrdb" && one.Labels.IsFlutter(timeS)))),
            (FindingKind.VentricularTachycardia.Name(), Sum(_ecgs, [.. typed, "vfdb"], one =>
                one.Score.Calls(FindingKind.VentricularTachycardia, timeS => one.Labels.RhythmAt(timeS) == "(VT"))),
            (FindingKind.AtrialFibrillation.Name(), Sum(_ecgs, [.. typed, "mimic-af", "cinc2017"], one =>
                one.Score.Calls(FindingKind.AtrialFibrillation, one.Labels.IsFibrillation))),
            (Analysis.Summary.WrongCalls.FromIntervals, Sum(_lists, [.. cases.Lists.Select(one => one.Set)], one =>
                one.Score.Calls(FindingKind.AtrialFibrillation, one.Labels.IsFibrillation))),
            .. new[] { FindingKind.VentricularRun, FindingKind.AtrialRun }
                .Select(kind => (kind.Name(), Sum(_ecgs, typed, one => one.Score.Episodes(kind).OfFound))),
            (FindingKind.Pause.Name(), Sum(_ecgs, [.. typed, "svdb-second", "sddb", "cudb-labelled"], one => one.Score.Pauses)),
        ];
        return rows.Select(row => $"{row.Name} {row.Calls.Fp} {row.Calls.Tp + row.Calls.Fp}");
    }

    private static Scored[] Score(List<Case> from, FoldedModels models) =>
        [.. Partitioner.Create(from, true).AsParallel().AsOrdered().Select(one =>
        {
            LabelledRecord record = one.Load();
            return new Scored(one.Set, record.Name, record.Labels, record.Counts.Length > 0 ? RhythmScore.Of(record, models.Without(one.Fold))
                : RhythmScore.Of(record.Labels, new IntervalReading(record.Labels.AsBeats(), null, models.Without(one.Fold))));
        })];

    private static IEnumerable<Scored> Of(Lazy<Scored[]> scored, string[] sets) => scored.Value.Where(one => sets.Contains(one.Set));

    private static Tally Sum(Lazy<Scored[]> scored, string[] sets, Func<Scored, Tally> part) => Tally.Sum(Of(scored, sets).AsParallel().Select(part));

    private static Tally ByRecord(Scored one) =>
        Tally.Of([(one.Labels.IsFibrillation(0), one.Score.Findings.Any(finding => finding.Kind == FindingKind.AtrialFibrillation))]);

    private static void Print(TextWriter output, string name, Tally tally) =>
        output.WriteLine($"| {name} | {tally.Se:0.0} | {tally.Ppv:0.0} | {tally.F1:0.0} |");

    private sealed record Scored(string Set, string Name, Labels Labels, RhythmScore Score);
}
