using Tripoint.Analysis.Findings;
using Tripoint.Analysis.Rhythm;
using Tripoint.Monitor.Rhythm;

namespace Tripoint.Analysis.Summary;

/// <summary>One line of the summary. Its text leads up to <paramref name="AtS"/>, which each form shows in its own way.</summary>
internal sealed record Observation(string Kind, string Title, string Text, double AtS, string? Caution = null);

/// <summary>What was found, in words: the grave kinds first, then the others by how much of the recording they take up.</summary>
internal static class Observations
{
    public static IEnumerable<Observation> Of(RecordingAnalysis analysis)
    {
        double judgedS = analysis.Judged.TotalS();
        int judgedBeats = analysis.Beats.Count(beat => beat.Kind != BeatKind.Unknown || !analysis.HasEcg);
        List<IGrouping<FindingKind, Finding>> kinds = [.. analysis.Findings.GroupBy(finding => finding.Kind).OrderBy(kind => kind.Key)];
        IEnumerable<(Observation Line, double Share)> early = analysis.Beats.Where(beat => analysis.EarlyKindOf(beat) is not null)
            .GroupBy(analysis.EarlyKindOf)
            .Select(beats => (OfEarlyBeats(beats.Key!, [.. beats], judgedBeats), (double)beats.Count() / judgedBeats));
        IEnumerable<(Observation Line, double Share)> others = kinds.Where(kind => !IsGrave(kind.Key))
            .Select(kind => (OfEpisodes([.. kind], analysis, judgedS), kind.Sum(finding => finding.Span.LengthS) / judgedS));
        return kinds.Where(kind => IsGrave(kind.Key)).Select(kind => OfEpisodes([.. kind], analysis, judgedS))
            .Concat(early.Concat(others).OrderByDescending(one => one.Share).Select(one => one.Line));
    }

    private static bool IsGrave(FindingKind kind) => kind <= FindingKind.AtrialRun;

    private static Observation OfEarlyBeats(string kind, List<ClassifiedBeat> beats, int judgedBeats) => new(
        kind,
        kind == "unknown" ? "Early beats" : $"Early beats that look {kind}",
        FormattableString.Invariant($"{beats.Count:N0}, or {Words.Share(beats.Count, judgedBeats)} of the beats judged")
            + (beats.Count > 1 ? "; the first at" : ", at"),
        beats[0].TimeS);

    private static Observation OfEpisodes(List<Finding> pieces, RecordingAnalysis analysis, double judgedS)
    {
        FindingKind kind = pieces[0].Kind;
        int episodes = pieces.Count(piece => !piece.Continues);
        Finding longest = pieces.MaxBy(piece => (piece.EarlyBeats, piece.Span.LengthS));
        double totalS = pieces.Sum(piece => piece.Span.LengthS);
        string burden = $"{Words.Duration(totalS)}, {Words.Share(totalS, judgedS)} of the time judged, in ";
        string extent = longest.RateBpm is double bpm
            ? FormattableString.Invariant($"{longest.EarlyBeats} beats at {bpm:0} bpm")
            : Words.Duration(longest.Span.LengthS);
        bool isEvent = longest.RateBpm is not null || kind is FindingKind.Pause or FindingKind.PauseOrGap;
        (string text, double atS) = (kind, episodes) switch
        {
            (FindingKind.VentricularCouplet, 1) => ("once, at", longest.StartS),
            (FindingKind.VentricularCouplet, _) => ($"{Words.Counted(episodes, "time")}; the first at", pieces[0].StartS),
            (_, 1) when isEvent => ($"once, {extent}, at", longest.StartS),
            _ when isEvent => ($"{Words.Counted(episodes, "time")}; the longest {extent}, at", longest.StartS),
            (_, 1) => ($"{burden}one episode, from", pieces[0].StartS),
            _ => ($"{burden}{Words.Counted(episodes, "episode")}; the longest stretch {extent}, at", longest.StartS),
        };
        return new Observation(kind.Name(), Words.Title(kind, analysis.Limits), text, atS, WrongCalls.Of(kind, analysis.HasEcg));
    }
}
