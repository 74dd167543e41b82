using Tripoint.Detectors;
using Tripoint.Recordings.Wfdb;
using Tripoint.Scoring;

namespace Tripoint.Fit;

/// <summary>Labels a record that has none by two of the papers' detectors. Where they disagree, the signal is left out.</summary>
internal static class ModelLabels
{
    private const double MarginS = 0.6;

    public static LabelledRecord Of(string name, int[] counts)
    {
        List<double> Detect(string detector) => [.. DetectorCatalog.Find(detector).Run(counts).Select(beat => beat.TimeS)];
        (List<double> first, List<double> second) = (Detect("hilbert"), Detect("pan-tompkins"));
        List<(int Label, int Found)> pairs = BeatMatcher.Match(first, second);
        List<double> disputed = [.. first.Except(pairs.Select(pair => first[pair.Label])),
            .. second.Except(pairs.Select(pair => second[pair.Found]))];
        IEnumerable<Annotation> marks = first.Select(timeS => new Annotation(timeS, 'N', "")).Concat(disputed.SelectMany(timeS =>
            new[] { new Annotation(timeS - MarginS, '[', ""), new Annotation(timeS + MarginS, ']', "") }));
        return new LabelledRecord(name, 0, counts, new Labels([.. marks.OrderBy(mark => mark.TimeS)]));
    }
}
