using System.Globalization;
using Tripoint.Analysis.Findings;
using Tripoint.Analysis.Rhythm;

namespace Tripoint.Analysis.Summary;

/// <summary>How the summary names things. The words are observations, not diagnoses.</summary>
internal static class Words
{
    public static string Title(FindingKind kind, RateLimits limits) => kind switch
    {
        FindingKind.VentricularFlutter => "Pattern like ventricular flutter or fibrillation",
        FindingKind.VentricularTachycardia => "Pattern like ventricular tachycardia",
        FindingKind.AtrialFibrillation => "Pattern like atrial fibrillation",
        FindingKind.VentricularRun => "Ventricular run, over 100 bpm",
        FindingKind.Pause => "Pause",
        FindingKind.PauseOrGap => "Pause, or a loss of the signal",
        FindingKind.AtrialRun => "Atrial run, over 100 bpm",
        FindingKind.IdioventricularRhythm => "Ventricular rhythm, up to 100 bpm",
        FindingKind.EctopicAtrialRhythm => "Ectopic atrial rhythm, up to 100 bpm",
        FindingKind.VentricularCouplet => "Ventricular couplet",
        FindingKind.VentricularBigeminy => "Ventricular bigeminy",
        FindingKind.VentricularTrigeminy => "Ventricular trigeminy",
        FindingKind.IrregularRhythm => "Irregular rhythm",
        FindingKind.Bradycardia => $"Slow rate, under {limits.SlowBpm} bpm",
        _ => $"Fast rate, over {limits.FastBpm} bpm",
    };

    /// <summary>"2.6 s", "6 min 35 s" or "23 h 4 min".</summary>
    public static string Duration(double seconds) => (long)Math.Round(seconds) switch
    {
        < 10 => FormattableString.Invariant($"{seconds:0.0} s"),
        < 60 and long whole => $"{whole} s",
        < 3600 and long whole => $"{whole / 60} min {whole % 60} s",
        long whole => $"{whole / 3600} h {whole / 60 % 60} min",
    };

    public static string Share(double part, double whole) =>
        100 * part / whole is double percent and >= 0.1 ? FormattableString.Invariant($"{Math.Min(100, percent):0.0} %") : "under 0.1 %";

    public static string Counted(int count, string noun) => $"{count.ToString("N0", CultureInfo.InvariantCulture)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>"a", "a or b", "a, b or c".</summary>
    public static string AnyOf(List<string> words) => words.Count == 1 ? words[0] : $"{string.Join(", ", words[..^1])} or {words[^1]}";
}
