using Tripoint.Analysis.Findings.Features;
using Tripoint.Analysis.Models;
using Tripoint.Analysis.Variability;
using Tripoint.Recordings;

namespace Tripoint.Analysis.Findings;

/// <summary>Finds where a fast ventricular rhythm has taken over, and tells tachycardia from flutter and fibrillation.</summary>
internal static class OscillationFinder
{
    private const double ShortestS = 4;
    private const double PlainlyNone = -8;

    /// <summary>A heart must have been seen this soon before or after it, or any tremor would do.</summary>
    private const double HeartWithinS = 60;
    private const int LeastHeartBeats = 4;

    /// <summary>Flutter is a fast sine wave. A shape that repeats, and is slower or has a sharp part, is a tachycardia.</summary>
    private const double FlutterHz = 3.8;
    private const double FlutterKurtosis = 4.3;
    private const double LeastRepetition = 0.65;

    private static readonly EpisodePath Oscillating = new(Threshold: -1.8, MostEvidence: 3, SwitchPrice: 15);
    private static readonly EpisodePath Fluttering = new(Threshold: 0, MostEvidence: 1, SwitchPrice: 25);

    public static IEnumerable<Finding> Find(Section section, BeatFamilies families, IJudge judge)
    {
        var features = new OscillationFeatures(section, families);
        double MiddleS(int window) => section.StartS + window + OscillationFeatures.WindowS / 2.0;
        double Oscillates(int window) =>
            features.Of(window) is FeatureRow row ? judge.Score(Question.Oscillation, MiddleS(window), row) : PlainlyNone;
        double Flutters(int window) =>
            features.PaceOf(window) is var pace && pace.Repetition > LeastRepetition && (pace.Hz < FlutterHz || pace.Kurtosis > FlutterKurtosis)
                ? -1 : 1;
        Interval SpanOf(int first, int last) => new(MiddleS(first) - 0.5, MiddleS(last) + 0.5);

        double lastEndS = double.NegativeInfinity;
        foreach ((int first, int last) in Oscillating.Find(Enumerable.Range(0, features.Count).Select(Oscillates)))
        {
            Interval span = SpanOf(first, last);
            bool IsNear(double timeS) => timeS > span.StartS - HeartWithinS && timeS < span.EndS + HeartWithinS;
            bool IsHeartNear(DetectedBeat beat) => beat is { IsTrusted: true, IsFaint: false } && IsNear(beat.TimeS);
            bool hasHeart = IsNear(lastEndS) || section.Beats.Count(IsHeartNear) >= LeastHeartBeats;
            if (span.LengthS < ShortestS || !hasHeart)
            {
                continue;
            }

            lastEndS = span.EndS;
            List<Interval> flutter = Fluttering.Find(Enumerable.Range(first, last - first + 1).Select(Flutters))
                .ConvertAll(part => SpanOf(first + part.First, first + part.Last));
            foreach (Finding finding in flutter.Select(part => new Finding(FindingKind.VentricularFlutter, part))
                .Concat(flutter.GapsIn(span).Select(part => new Finding(FindingKind.VentricularTachycardia, part))))
            {
                yield return finding;
            }
        }
    }
}
