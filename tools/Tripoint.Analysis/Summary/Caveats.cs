using Tripoint.Analysis.Corrections;
using Tripoint.Analysis.Findings;

namespace Tripoint.Analysis.Summary;

/// <summary>What a recording could not show. "Not seen" is said only of what could have been seen, and of the time in which it could.</summary>
internal static class Caveats
{
    /// <summary>Under these, too little was judged for the absence of anything to mean much.</summary>
    private const double LeastJudgedShare = 0.5;
    private const double LeastJudgedS = 15;

    /// <summary>Anything that is looked for could hide in a stretch this long.</summary>
    private const double HidingS = 4;

    /// <summary>Fibrillation takes 30 s of a list to tell.</summary>
    private const double LeastListS = 45;

    /// <summary>From this share of the time, irregularity outweighs what variability is meant to measure.</summary>
    private const double DominantShare = 0.25;

    public static IEnumerable<string> OfRhythm(RecordingAnalysis analysis)
    {
        double judgedS = analysis.Judged.TotalS();
        double longestS = analysis.PoorStretches.Select(stretch => stretch.LengthS).DefaultIfEmpty().Max();
        if (analysis.Corrections is CorrectionCounts counts)
        {
            yield return OfCorrections(counts);
        }

        if (!analysis.HasEcg)
        {
            yield return "Intervals alone show the rate, its variability, early beats and a pattern like atrial fibrillation. They cannot show "
                + "the kind of an early beat, a ventricular rhythm or atrial flutter, nor tell a pause from beats that the strap missed.";
        }

        if (analysis.FaintS > 0)
        {
            yield return $"For {Words.Duration(analysis.FaintS)} the signal gave a rate, but was too weak to show the rhythm.";
        }

        if (judgedS < LeastJudgedShare * analysis.DurationS || judgedS < LeastJudgedS)
        {
            yield return judgedS == 0 ? "None of the rhythm could be judged, so anything may have happened."
                : $"Only {Words.Duration(judgedS)} could be judged, so what is not listed may still have happened.";
            yield break;
        }

        if (longestS >= HidingS)
        {
            yield return $"{Words.Duration(analysis.PoorStretches.TotalS())} could not be judged, the longest stretch {Words.Duration(longestS)}. "
                + "Anything may have happened there.";
        }

        if (NotSeen(analysis, judgedS) is [_, ..] absent)
        {
            yield return $"In the {Words.Duration(judgedS)} that could be judged, no {Words.AnyOf(absent)} was seen.";
        }
    }

    /// <summary>Null if the figures can be read as they stand.</summary>
    public static string? OfVariability(RecordingAnalysis analysis)
    {
        double irregularS = analysis.Findings.SpansOf(FindingKind.IrregularRhythm, FindingKind.AtrialFibrillation).TotalS();
        double judgedS = analysis.Judged.TotalS();
        string?[] reasons =
        [
            irregularS > DominantShare * judgedS ? $"The rhythm was irregular for {Words.Share(irregularS, judgedS)} of the time judged" : null,
            analysis.Hrv.IntervalsLeftOut > analysis.Hrv.NnIntervals ? "Most intervals were left out" : null,
        ];
        return reasons.OfType<string>().ToList() is [_, ..] given
            ? $"{string.Join(". ", given)}, so these figures mean little, and must not be read as a sign of fitness or rest." : null;
    }

    private static string OfCorrections(CorrectionCounts counts)
    {
        (double Amount, string Words)[] changes =
        [
            (counts.Added, $"{Words.Counted(counts.Added, "beat")} added"),
            (counts.Removed, $"{Words.Counted(counts.Removed, "beat")} removed"),
            (counts.Retyped, $"{Words.Counted(counts.Retyped, "beat")} retyped"),
            (counts.LeftOutS, $"{Words.Duration(counts.LeftOutS)} left out, which counts as not judged"),
        ];
        IEnumerable<string> made = changes.Where(change => change.Amount > 0).Select(change => change.Words).DefaultIfEmpty("nothing changed");
        return $"Corrected by a reader: {string.Join(", ", made)}.";
    }

    private static List<string> NotSeen(RecordingAnalysis analysis, double judgedS)
    {
        bool Lacks(params FindingKind[] kinds) => !analysis.Findings.Any(finding => kinds.Contains(finding.Kind));

        // A ventricular rhythm hides the atria, and beside it a list of what was absent would only reassure.
        if (!Lacks(FindingKind.VentricularFlutter, FindingKind.VentricularTachycardia))
        {
            return [];
        }

        bool couldShowFibrillation = (analysis.HasEcg || judgedS >= LeastListS)
            && analysis.Findings.SpansOf(FindingKind.IrregularRhythm).TotalS() <= DominantShare * judgedS;
        (bool IsAbsent, string Words)[] sought =
        [
            (couldShowFibrillation && Lacks(FindingKind.AtrialFibrillation), "pattern like atrial fibrillation"),
            (analysis.HasEcg && Lacks(FindingKind.VentricularRun, FindingKind.IdioventricularRhythm), "ventricular run"),
            (Lacks(FindingKind.Pause, FindingKind.PauseOrGap), "pause"),
        ];
        return [.. sought.Where(one => one.IsAbsent).Select(one => one.Words)];
    }
}
