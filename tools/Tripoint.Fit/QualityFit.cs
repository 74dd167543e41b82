using Tripoint.Detection;
using Tripoint.Recordings;
using Tripoint.Scoring;

namespace Tripoint.Fit;

/// <summary>Fits the network that says whether the last five seconds can be trusted, on the beats that the compiled detector finds.</summary>
internal sealed class QualityFit(Corpus corpus, int seed, TextWriter log)
{
    private const int Excerpts = 24_000;
    private const int Steps = 70_000;
    private const double WindowS = 5;

    /// <summary>
    /// Of this many excerpts, one has no heart, two are ordinary or lose their heart, and the rest are short starts. A rate from no heart
    /// is the worst of errors, and a start is a small part of any record, so the beats of both count several times.
    /// </summary>
    private const int Round = 8;
    private const int RareWeight = 4;

    private static readonly NetworkSize Size = new(Words: 9, Terms: 150);

    public IntegerNetwork Run()
    {
        var examples = Examples.Join(QualityInput.Count, ParallelEnumerable.Range(0, Excerpts).AsOrdered().Select(Collect));
        log.WriteLine($"quality: {examples.Answers.Count(answer => answer)} of {examples.Answers.Count} examples can be trusted");
        return new Trainer(examples, Size, Steps, seed).Train(examples, Steps);
    }

    private Examples Collect(int index)
    {
        var factory = new ExcerptFactory(corpus, Seeds.Scatter(seed, -3, index));
        Excerpt excerpt = (index % Round) switch
        {
            0 => factory.DrawHeartless(),
            1 when index % (3 * Round) == 1 => factory.DrawExercise(),
            2 when index % (3 * Round) == 2 => factory.DrawVanishing(),
            1 or 2 => factory.Draw(),
            _ => factory.DrawStart(),
        };
        var classifiers = new InputRecorder();
        List<double> foundS = [.. DetectorFeed.Run(listener => new TripointDetector(listener, classifiers), excerpt.ToCounts(), 1000)
            .Select(beat => beat.TimeS)];
        List<double> labelsS = [.. excerpt.Beats.Select(beat => beat.TimeS)];

        // A beat missed before the first one found spoils no interval.
        List<double> errorsS = [.. Mistakes.Between(labelsS, foundS, excerpt.IsLeftOut).Where(timeS => timeS >= foundS.FirstOrDefault())];

        int weight = labelsS.Count == 0 || index % Round > 2 ? RareWeight : 1;
        var examples = new Examples(QualityInput.Count);
        foreach ((double timeS, int[] inputs) in classifiers.Asked.Where(asked => !excerpt.IsLeftOut(asked.TimeS)))
        {
            for (int copy = 0; copy < weight; copy++)
            {
                examples.Add(inputs, !errorsS.Exists(errorS => errorS > timeS - WindowS && errorS < timeS + BeatMatcher.WindowS));
            }
        }

        return examples;
    }

    private sealed class InputRecorder : IClassifiers
    {
        private readonly FittedClassifiers _fitted = new();

        public List<(double TimeS, int[] Inputs)> Asked { get; } = [];

        public int Screen(Candidate candidate, int[] inputs) => _fitted.Screen(candidate, inputs);

        public int ScoreShape(Candidate candidate, int[] inputs) => _fitted.ScoreShape(candidate, inputs);

        public int ScorePeak(long step, int[] inputs) => _fitted.ScorePeak(step, inputs);

        public int ScoreVerdict(long step, int[] inputs) => _fitted.ScoreVerdict(step, inputs);

        public int ScoreQuality(Candidate beat, int[] inputs)
        {
            Asked.Add((TrainingRun.TimeOf(beat), [.. inputs]));
            return 0;
        }
    }
}
