using Tripoint.Analysis.Rhythm;
using Tripoint.Monitor.Rhythm;
using Tripoint.Scoring;

namespace Tripoint.Fit;

/// <summary>Fits the network that tells ventricular beats, on the beats that the compiled detector finds.</summary>
internal sealed class VentricularFit(Corpus corpus, int seed, TextWriter log)
{
    private const int Excerpts = 6000;
    private const int Steps = 20_000;
    private static readonly NetworkSize Size = new(Words: 4, Terms: 40);

    public IntegerNetwork Run()
    {
        var examples = Examples.Join(BeatInput.Count, ParallelEnumerable.Range(0, Excerpts).AsOrdered().Select(Collect));
        log.WriteLine($"ventricular beats: {examples.Answers.Count(answer => answer)} of {examples.Answers.Count} examples");
        return new Trainer(examples, Size, Steps, seed).Train(examples, Steps);
    }

    public Tally ScoreHeldOut(IntegerNetwork network) => Tally.Sum(corpus.HeldOut["svdb"].AsParallel().Select(record =>
        new RhythmScore(record.Labels, RhythmAnalysis.Run(record.Counts, network.Score).Beats, [], 0).Ventricular));

    private Examples Collect(int index)
    {
        Excerpt excerpt = new ExcerptFactory(corpus, Seeds.Scatter(seed, -1, index)).DrawForRhythm();
        List<int[]> asked = [];
        var analysis = RhythmAnalysis.Run(excerpt.ToCounts(), inputs =>
        {
            asked.Add([.. inputs]);
            return 0;
        });

        // The classifier is asked once for each beat that gets a kind, in order.
        List<double> judgedS = [.. analysis.Beats.Where(beat => beat.Kind != BeatKind.Unknown).Select(beat => beat.TimeS)];
        var examples = new Examples(BeatInput.Count);
        foreach ((int label, int found) in BeatMatcher.Match([.. excerpt.Beats.Select(beat => beat.TimeS)], judgedS))
        {
            char symbol = excerpt.Beats[label].Symbol;
            if (!Labels.Undecided.Contains(symbol))
            {
                examples.Add(asked[found], Labels.VentricularSymbols.Contains(symbol));
            }
        }

        return examples;
    }
}
