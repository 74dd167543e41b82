using Tripoint.Analysis.Findings;
using Tripoint.Analysis.Variability;
using Tripoint.Monitor.Rhythm;
using Tripoint.Recordings.Wfdb;

namespace Tripoint.Analysis;

/// <summary>An analysis in PhysioNet's terms: a letter for each beat, and a note at each change of rhythm.</summary>
internal static class RhythmAnnotations
{
    /// <summary>Where two overlap, the earlier in this list is the rhythm. Pauses and rates show in the beats themselves.</summary>
    private static readonly (FindingKind Kind, string Note)[] Rhythms =
    [
        (FindingKind.VentricularFlutter, "(VFL"), (FindingKind.VentricularTachycardia, "(VT"), (FindingKind.VentricularRun, "(VT"),
        (FindingKind.IdioventricularRhythm, "(IVR"), (FindingKind.AtrialFibrillation, "(AFIB"), (FindingKind.AtrialRun, "(SVTA"),
        (FindingKind.VentricularBigeminy, "(B"), (FindingKind.VentricularTrigeminy, "(T"),
    ];

    /// <summary>In order, and timed from the recording's first sample.</summary>
    public static IEnumerable<Annotation> Of(RecordingAnalysis analysis)
    {
        List<Interval> flutter = analysis.Findings.SpansOf(FindingKind.VentricularFlutter);
        IEnumerable<Annotation> brackets = flutter.SelectMany(span => new Annotation[] { new(span.StartS, '[', ""), new(span.EndS, ']', "") });
        IEnumerable<Annotation> beats =
            analysis.Beats.Where(beat => !flutter.Holds(beat.TimeS)).Select(beat => new Annotation(beat.TimeS, SymbolOf(beat.Kind), ""));
        return Changes(analysis).Concat(brackets).Concat(beats)
            .OrderBy(annotation => annotation.TimeS).Select(annotation => annotation with { TimeS = annotation.TimeS + analysis.FromS });
    }

    private static char SymbolOf(BeatKind kind) => kind switch
    {
        BeatKind.Normal => 'N',
        BeatKind.PrematureAtrial => 'A',
        BeatKind.PrematureVentricular => 'V',
        _ => 'Q',
    };

    private static IEnumerable<Annotation> Changes(RecordingAnalysis analysis)
    {
        List<(string Note, List<Interval> Spans)> layers =
            [.. Rhythms.Select(rhythm => (rhythm.Note, analysis.Findings.SpansOf(rhythm.Kind))), ("(NOISE", [.. analysis.PoorStretches])];
        string? current = null;
        foreach (double timeS in layers.SelectMany(layer => layer.Spans).SelectMany(span => new[] { span.StartS, span.EndS }).Prepend(0)
            .Where(timeS => timeS < analysis.DurationS).Distinct().Order())
        {
            string note = layers.Find(layer => layer.Spans.Holds(timeS + 1e-4)).Note ?? "(N";
            if (note != current)
            {
                yield return new Annotation(timeS, Annotation.RhythmChange, current = note);
            }
        }
    }
}
