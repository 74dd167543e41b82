using Tripoint.Analysis.Findings;
using Tripoint.Analysis.Models;

namespace Tripoint.Analysis.Summary;

/// <summary>How often each grave finding was wrong on people left out of the fit, as the fitting tool counted it.</summary>
internal static class WrongCalls
{
    public const string FileName = "WrongCalls";
    public const string FromIntervals = "atrial-fibrillation-from-intervals";

    private const int LeastCalls = 20;

    private static readonly Lazy<Dictionary<string, (int Wrong, int All)>> Counts = new(() => ShippedModels.ReadLines(FileName)
        .Select(line => line.Split(' '))
        .ToDictionary(words => words[0], words => (int.Parse(words[1], null), int.Parse(words[2], null))));

    /// <summary>Null for a finding that is not grave.</summary>
    public static string? Of(FindingKind kind, bool hasEcg) => (kind, hasEcg) switch
    {
        (FindingKind.PauseOrGap, _) => "The line is so still that this file cannot tell a heart that stopped from a loose electrode.",
        (FindingKind.Pause, false) => "A list cannot tell a pause from beats that the strap missed, which is the commoner cause.",
        (FindingKind.Pause, true) => $"{Sentence(kind.Name())} A loose electrode can look the same.",
        (FindingKind.AtrialFibrillation, false) => $"{Sentence(FromIntervals)} Only an ECG can confirm it.",
        _ => Counts.Value.ContainsKey(kind.Name()) ? Sentence(kind.Name()) : null,
    };

    private static string Sentence(string name)
    {
        (int wrong, int all) = Counts.Value[name];
        string weight = all < LeastCalls ? ", which are too few to go by" : FormattableString.Invariant($" ({100.0 * wrong / all:0} %)");
        return FormattableString.Invariant($"In tests on other people, {wrong:N0} of {all:N0} such calls were wrong{weight}.");
    }
}
