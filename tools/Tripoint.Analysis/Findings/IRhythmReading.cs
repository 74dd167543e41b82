using Tripoint.Analysis.Rhythm;

namespace Tripoint.Analysis.Findings;

/// <summary>The beats and episodes of a whole recording.</summary>
internal interface IRhythmReading
{
    ClassifiedBeat[] Beats { get; }

    List<Finding> Findings { get; }

    double DurationS { get; }
}
