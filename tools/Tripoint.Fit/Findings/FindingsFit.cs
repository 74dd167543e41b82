using System.Collections.Concurrent;
using Tripoint.Analysis.Findings;
using Tripoint.Analysis.Models;
using Tripoint.Analysis.Rhythm;
using Tripoint.Recordings.Wfdb;
using Tripoint.Scoring;

namespace Tripoint.Fit.Findings;

/// <summary>
/// Fits the models of <c>analyze</c>, on the beats that the compiled firmware finds. A later model learns from the answers of earlier
/// ones that have not seen the person, so it meets the mistakes that it will meet in use.
/// </summary>
internal sealed class FindingsFit(Cases cases, int seed, TextWriter log)
{
    private static readonly Dictionary<Question, TreeTrainer> Trainers = new()
    {
        [Question.Intervals] = new(Trees: 150, Leaves: 24, LeastInLeaf: 200),
        [Question.Oscillation] = new(Trees: 150, Leaves: 12, LeastInLeaf: 100),
        [Question.VentricularBeat] = new(Trees: 200, Leaves: 16, LeastInLeaf: 150),
        [Question.Fibrillation] = new(Trees: 200, Leaves: 12, LeastInLeaf: 150),
        [Question.AtrialBeat] = new(Trees: 200, Leaves: 16, LeastInLeaf: 100),
    };

    private readonly FoldedModels _models = new();

    public FoldedModels Run()
    {
        Fit(cases.Lists, Question.Intervals);
        Fit(cases.Ecgs, Question.Oscillation, Question.VentricularBeat);
        Fit(cases.Ecgs, Question.Fibrillation, Question.AtrialBeat);
        return _models;
    }

    private void Fit(List<Case> from, params Question[] questions)
    {
        List<Collector> collected = [.. Partitioner.Create(from.FindAll(one => questions.Any(one.Teaches.Contains)), true)
            .AsParallel().AsOrdered().Select(one => new Collector(one, questions, _models))];
        foreach (Question question in questions)
        {
            List<Example> examples = [.. collected.SelectMany(one => one.Examples[question])];
            string[] names = collected.Select(one => one.Names.GetValueOrDefault(question)).OfType<string[]>().First();
            log.WriteLine($"{question}: {examples.Count(example => example.Label)} of {examples.Count} examples");
            _models.Add(question, [.. ParallelEnumerable.Range(0, Case.Folds + 1).AsOrdered().Select(fold =>
                Trainers[question].Train(names, examples.FindAll(example => example.Fold != fold), seed))]);
        }
    }

    /// <summary>Reads one case, and notes the questions that are being fitted. Where there is no model yet, the labels answer.</summary>
    private sealed class Collector : IJudge
    {
        private const double Certain = 8;

        /// <summary>Neighbours in a day of intervals, or in a quiet ECG, say much the same. One in so many is kept, and counts for all.</summary>
        private const int Thinning = 4;

        private readonly Case _case;
        private readonly FoldedModels _models;
        private readonly IJudge _judge;
        private readonly LabelledRecord _record;
        private readonly Dictionary<double, Annotation> _matched = [];
        private int _asked;

        public Collector(Case one, Question[] questions, FoldedModels models)
        {
            LabelledRecord record = one.Load();
            (_case, _models, _judge, _record) = (one, models, models.Without(one.Fold), record with { Counts = [] });
            Examples = questions.ToDictionary(question => question, _ => new List<Example>());
            if (record.Counts.Length == 0)
            {
                _ = new IntervalReading(record.Labels.AsBeats(), null, this);
                return;
            }

            var stream = RhythmAnalysis.Run(record.Counts);
            _matched = BeatMatcher.Match([.. record.Labels.Beats.Select(beat => beat.TimeS)], [.. stream.Beats.Select(beat => beat.TimeS)])
                .ToDictionary(pair => stream.Beats[pair.Found].TimeS, pair => record.Labels.Beats[pair.Label]);
            _ = new SecondPass(record.Counts, stream, this);
        }

        public Dictionary<Question, List<Example>> Examples { get; }

        public Dictionary<Question, string[]> Names { get; } = [];

        /// <summary>The plain cases teach what P waves look like.</summary>
        public double HopelessOdds => double.NegativeInfinity;

        public double Score(Question question, double timeS, FeatureRow features)
        {
            if (!Examples.TryGetValue(question, out List<Example>? examples))
            {
                return _models.Has(question) ? _judge.Score(question, timeS, features) : -Certain;
            }

            bool? answer = _case.Answer(question, _record, _matched.TryGetValue(timeS, out Annotation beat) ? beat : null, timeS);
            bool isThinned = question == Question.Intervals ? _case.Set != "vitaldb-rr" : question == Question.Oscillation && answer == false;
            if (answer is bool label && _case.Teaches.Contains(question) && (!isThinned || _asked++ % Thinning == 0))
            {
                Names[question] = Names.GetValueOrDefault(question) ?? [.. features.Names];
                examples.Add(
                    new Example { Features = [.. features.Values], Label = label, Weight = WeightOf(question, isThinned), Fold = _case.Fold });
            }

            return answer == true ? Certain : -Certain;
        }

        /// <summary>Each hand-held record is another person, and so says more than as many seconds of a long record.</summary>
        private float WeightOf(Question question, bool isThinned) => question switch
        {
            Question.Fibrillation => _case.Set == "cinc2017" ? 1 : 0.25f,
            Question.Intervals => isThinned ? 1 : 0.25f,
            _ => isThinned ? Thinning : 1,
        };
    }
}
