using Tripoint.Analysis.Variability;
using Tripoint.Monitor.Rhythm;

namespace Tripoint.Analysis.Corrections;

/// <summary>One thing that a reader changed, timed from the recording's first sample.</summary>
internal abstract record Edit
{
    public sealed record Add(double TimeS, BeatKind Kind) : Edit;

    public sealed record Remove(double[] TimesS) : Edit;

    /// <summary>A family is named by its beats, as another release may sort them otherwise.</summary>
    public sealed record Retype(double[] TimesS, BeatKind Kind) : Edit;

    public sealed record LeaveOut(Interval Span) : Edit;
}

/// <summary>What the edits came to.</summary>
internal sealed record CorrectionCounts(int Added, int Removed, int Retyped, double LeftOutS);
