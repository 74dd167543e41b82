using Tripoint.Analysis.Findings;
using Tripoint.Analysis.Rhythm;
using Tripoint.Scoring;

namespace Tripoint.Bench;

internal static class RhythmBench
{
    public static void Run(Databases data)
    {
        Markdown.Heading("mitdb, Se and +P in %", "`analyze`, 26 unseen", "`analyze`, 22 seen", "Firmware, 26 unseen");
        List<RhythmScore>[] columns =
        [
            [.. data.Unseen.AsParallel().Select(RhythmScore.Of)],
            [.. data.Seen.AsParallel().Select(RhythmScore.Of)],
            [.. data.Unseen.AsParallel().Select(RhythmScore.OfFirmware)],
        ];
        static string Percent(double? value) => value is null ? "–" : $"{value:0.0}";
        static string Cell(List<(Tally OfLabelled, Tally OfFound)> parts) =>
            $"{Percent(Tally.Sum(parts.Select(one => one.OfLabelled)).Se)}, {Percent(Tally.Sum(parts.Select(one => one.OfFound)).Ppv)}";
        void Row(string name, Func<RhythmScore, (Tally OfLabelled, Tally OfFound)> part) =>
            Markdown.Row([name, .. columns.Select(scores => Cell([.. scores.Select(part)]))]);
        static (Tally, Tally) Both(Tally tally) => (tally, tally);

        Row("Ventricular beats", score => Both(score.Ventricular));
        Row("Atrial beats", score => Both(score.Atrial));
        Row("`atrial-fibrillation`, by duration", score => Both(score.FibrillationSeconds));
        Row("`ventricular-flutter`, by duration", score => Both(score.FlutterSeconds));
        foreach (FindingKind kind in Enum.GetValues<FindingKind>().Except([FindingKind.AtrialFibrillation, FindingKind.VentricularFlutter,
            FindingKind.VentricularTachycardia, FindingKind.PauseOrGap]))
        {
            Row($"`{kind.Name()}`", score => score.Episodes(kind));
        }

        List<HrvScore> sinus = [.. data["mitdb"].AsParallel().Select(HrvScore.Of).OfType<HrvScore>()];
        string Errors(Func<HrvScore, double> error) => $"{sinus.Select(error).Percentile(50):0.0}, {sinus.Max(error):0.0}";

        Markdown.Heading("Error in %, median and worst", "SDNN", "RMSSD");
        Markdown.Row($"{sinus.Count} records all in sinus rhythm", Errors(score => score.SdnnError), Errors(score => score.RmssdError));
    }

    public static Tally ScoreHandHeld(Databases data) => Tally.Of(data.HandHeldChecks.AsParallel().Select(check => (
        check.Class == HandHeld.Fibrillation,
        new SecondPass(check.Record.Counts, RhythmAnalysis.Run(check.Record.Counts))
            .Findings.Exists(finding => finding.Kind == FindingKind.AtrialFibrillation))));
}
