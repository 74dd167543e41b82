using Tripoint.Detection;
using Tripoint.Scoring;

namespace Tripoint.Fit;

/// <summary>Fits the detector's networks in rounds, each on fresh excerpts judged by the round before.</summary>
internal sealed class DetectorFit(Corpus corpus, int seed, int rounds, TextWriter log)
{
    public const int FullRounds = 64;

    private const int ExcerptsInRound = 4200;
    private const int StepsInRound = 8000;
    private const int RoundsBetweenChecks = 4;

    /// <summary>A round trains on its own examples and those of the rounds just before.</summary>
    private const int RoundsRemembered = 3;

    private static readonly NetworkSize ScreenSize = new(Words: 4, Terms: 36);
    private static readonly NetworkSize ShapeSize = new(Words: 12, Terms: 280);
    private static readonly NetworkSize PeakSize = new(Words: 9, Terms: 150);
    private static readonly NetworkSize VerdictSize = new(Words: 16, Terms: 340);

    public DetectorNetworks Run()
    {
        var networks = new DetectorNetworks();
        StageTrainer[] stages = [new(ShapeInput.ScreenCount, ScreenSize, seed), new(ShapeInput.Count, ShapeSize, seed),
            new(PeakInput.Count, PeakSize, seed), new(VerdictInput.Count, VerdictSize, seed)];
        List<(LabelledRecord, double)> mistakes = [];
        for (int round = 0; round < rounds; round++)
        {
            mistakes = round % RoundsBetweenChecks == RoundsBetweenChecks - 1 ? Mistakes.Find(corpus, networks, round) : mistakes;
            List<Examples[]> collected =
                [.. ParallelEnumerable.Range(0, ExcerptsInRound).AsOrdered().Select(index => Collect(networks, round, index, mistakes))];
            IntegerNetwork?[] fitted = [.. stages.Index().AsParallel().AsOrdered().Select(stage =>
                stage.Item.Learn(collected.Select(examples => examples[stage.Index]), rounds - round))];
            networks = new DetectorNetworks(fitted[0], fitted[1], fitted[2], fitted[3]);
            IEnumerable<int> counts = stages.Select((_, stage) => collected.Sum(examples => examples[stage].Answers.Count));
            log.WriteLine($"round {round + 1} of {rounds}: {string.Join(", ", counts)} new examples");
        }

        return networks;
    }

    private Examples[] Collect(DetectorNetworks networks, int round, int index, List<(LabelledRecord, double)> mistakes)
    {
        var factory = new ExcerptFactory(corpus, Seeds.Scatter(seed, round, index));
        Excerpt excerpt = index % 2 == 0 ? factory.Draw() : factory.DrawRare(mistakes);
        var run = new TrainingRun(networks, new Labels(excerpt.Beats));
        run.Detect(excerpt.ToCounts());
        return run.Collect(excerpt.IsLeftOut);
    }

    /// <summary>One network in training. A later stage gets no examples until the stage before it has been fitted.</summary>
    private sealed class StageTrainer(int width, NetworkSize size, int seed)
    {
        private readonly Queue<Examples> _recent = [];
        private Trainer? _trainer;

        public IntegerNetwork? Learn(IEnumerable<Examples> collected, int roundsLeft)
        {
            _recent.Enqueue(Examples.Join(width, collected));
            var examples = Examples.Join(width, _recent);
            if (_recent.Count == RoundsRemembered)
            {
                _recent.Dequeue();
            }

            if (examples.Answers.Count == 0)
            {
                return null;
            }

            _trainer ??= new Trainer(examples, size, roundsLeft * StepsInRound, seed);
            return _trainer.Train(examples, StepsInRound);
        }
    }
}
