using Tripoint.Analysis.Rhythm;
using Tripoint.Analysis.Shapes;
using Tripoint.Analysis.Variability;

namespace Tripoint.Analysis.Findings;

/// <summary>The beats and episodes of a whole recording.</summary>
internal interface IRhythmReading
{
    ClassifiedBeat[] Beats { get; }

    List<Finding> Findings { get; }

    /// <summary>The time in which the rhythm could be judged. No finding but a pause-or-gap lies outside it.</summary>
    List<Interval> Judged { get; }

    double DurationS { get; }

    /// <summary>The shapes of the beats, or null for a list of intervals.</summary>
    FamilyGallery? Gallery => null;

    bool HasEcg => Gallery is not null;
}
