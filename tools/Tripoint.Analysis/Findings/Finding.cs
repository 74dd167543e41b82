using System.Text.Json;
using Tripoint.Analysis.Rhythm;

namespace Tripoint.Analysis.Findings;

/// <summary>What <c>analyze</c> can name, the most important first.</summary>
internal enum FindingKind
{
    VentricularFlutter,
    AtrialFibrillation,
    VentricularRun,
    Pause,
    AtrialRun,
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
    public string Name => JsonNamingPolicy.KebabCaseLower.ConvertName(Kind.ToString());

    public static Finding Of(Episode episode) => new(Enum.Parse<FindingKind>(episode.Kind.ToString()), episode.StartS, episode.EndS);

    public bool Holds(double timeS) => timeS >= StartS && timeS <= EndS;

    public bool Overlaps(Finding other) => other.StartS < EndS && StartS < other.EndS;
}
