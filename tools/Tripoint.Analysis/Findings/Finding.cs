using System.Text.Json;
using Tripoint.Analysis.Rhythm;
using Tripoint.Analysis.Variability;

namespace Tripoint.Analysis.Findings;

/// <summary>What <c>analyze</c> can name, the most important first.</summary>
internal enum FindingKind
{
    VentricularFlutter,
    VentricularTachycardia,
    AtrialFibrillation,
    VentricularRun,
    Pause,
    PauseOrGap,
    AtrialRun,
    IdioventricularRhythm,
    EctopicAtrialRhythm,
    VentricularCouplet,
    VentricularBigeminy,
    VentricularTrigeminy,
    IrregularRhythm,
    Bradycardia,
    Tachycardia,
}

/// <summary>An episode. A pattern of early beats also has their number.</summary>
internal readonly record struct Finding(FindingKind Kind, double StartS, double EndS, int? EarlyBeats = null)
{
    public Finding(FindingKind kind, Interval span)
        : this(kind, span.StartS, span.EndS)
    {
    }

    /// <summary>True if only a stretch that could not be judged parts it from the one before.</summary>
    public bool Continues { get; init; }

    public string Name => Kind.Name();

    public Interval Span => new(StartS, EndS);

    /// <summary>The rate of ectopic beats that follow one another.</summary>
    public double? RateBpm => Kind is FindingKind.VentricularRun or FindingKind.AtrialRun or FindingKind.IdioventricularRhythm
        or FindingKind.EctopicAtrialRhythm ? 60 * (EarlyBeats - 1) / Span.LengthS : null;

    public static Finding Of(Episode episode) => new(Enum.Parse<FindingKind>(episode.Kind.ToString()), episode.StartS, episode.EndS);

    public bool Holds(double timeS) => timeS >= StartS && timeS <= EndS;

    public bool Overlaps(Finding other) => other.StartS < EndS && StartS < other.EndS;
}

internal static class FindingExtensions
{
    public static string Name(this FindingKind kind) => JsonNamingPolicy.KebabCaseLower.ConvertName(kind.ToString());

    /// <summary>The time that findings of these kinds take up.</summary>
    public static List<Interval> SpansOf(this IEnumerable<Finding> findings, params FindingKind[] kinds) =>
        findings.Where(finding => kinds.Contains(finding.Kind)).Select(finding => finding.Span).Merge();

    /// <summary>Irregularity that fibrillation explains goes by that name. What is left of it must last 10 s.</summary>
    public static IEnumerable<Finding> WithoutExplained(this IEnumerable<Finding> findings, List<Interval> fibrillation) =>
        findings.SelectMany(finding => finding.Kind != FindingKind.IrregularRhythm || !fibrillation.Overlaps(finding.Span) ? [finding]
            : fibrillation.GapsIn(finding.Span).Where(part => part.LengthS >= 10).Select(part => new Finding(finding.Kind, part)));

    /// <summary>An episode, in the pieces of it that could be judged.</summary>
    public static IEnumerable<Finding> Cut(this List<Interval> judged, FindingKind kind, Interval span) =>
        judged.Within(span).Select((piece, i) => new Finding(kind, piece) { Continues = i > 0 });

    public static List<Finding> InOrder(this IEnumerable<Finding> findings) =>
        [.. findings.OrderBy(finding => finding.StartS).ThenBy(finding => finding.Kind)];
}
