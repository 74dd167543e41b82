using Tripoint.Scoring;

namespace Tripoint.Fit;

/// <summary>Finds where the detector goes wrong on whole records. Random excerpts seldom hold those few places.</summary>
internal static class Mistakes
{
    /// <summary>So that no record's oddities, or its labels', outweigh the rest.</summary>
    private const int MostInRecord = 12;

    public static List<(LabelledRecord Record, double TimeS)> Find(Corpus corpus, DetectorNetworks networks, int seed) =>
        [.. corpus.Mitdb.Concat(corpus.Qtdb).Concat(corpus.Holter).Concat(corpus.Ventricular).AsParallel().AsOrdered().SelectMany(record =>
        {
            double[] timesS = [.. Between([.. record.Labels.Beats.Select(beat => beat.TimeS)],
                [.. new TrainingRun(networks, record.Labels).Detect(record.Counts).Select(beat => beat.TimeS)], record.Labels.IsLeftOut)];
            new Random(seed).Shuffle(timesS);
            return timesS.Take(MostInRecord).Select(timeS => (record, timeS));
        })];

    /// <summary>The times of the beats that were missed, and of the false ones.</summary>
    public static IEnumerable<double> Between(List<double> labelsS, List<double> foundS, Func<double, bool> isLeftOut)
    {
        List<(int Label, int Found)> pairs = BeatMatcher.Match(labelsS, foundS);
        return labelsS.Except(pairs.Select(pair => labelsS[pair.Label]))
            .Concat(foundS.Except(pairs.Select(pair => foundS[pair.Found])).Where(timeS => !isLeftOut(timeS)));
    }
}
