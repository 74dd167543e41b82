using Tripoint.Analysis.Findings;
using Tripoint.Analysis.Rhythm;
using Tripoint.Scoring;

namespace Tripoint.Fit;

/// <summary>Fits the two networks of the second pass, on the beats that the compiled firmware finds.</summary>
internal sealed class FindingsFit(Corpus corpus, int seed, TextWriter log)
{
    private const int VentricularExcerpts = 2000;
    private const int FibrillationExcerpts = 5000;
    private const int Steps = 8000;

    /// <summary>There are few people to learn from. Blurring every input keeps a network from knowing them by sight.</summary>
    private const int Blur = 14;

    /// <summary>Small networks differ by their seed, and the host can afford the mean of several.</summary>
    private const int Networks = 5;

    private static readonly NetworkSize VentricularSize = new(Words: 3, Terms: 60);
    private static readonly NetworkSize FibrillationSize = new(Words: 2, Terms: 60);

    public (IntegerNetwork Ventricular, IntegerNetwork Fibrillation) Run()
    {
        IntegerNetwork ventricular =
            Train("ventricular beats", VentricularExcerpts, CollectVentricular, VentricularInputs.Count, VentricularSize);
        return (ventricular, Train(
            "fibrillation", FibrillationExcerpts, index => CollectFibrillation(index, ventricular), FibrillationInputs.Count, FibrillationSize));
    }

    private IntegerNetwork Train(string name, int excerpts, Func<int, Examples> collect, int width, NetworkSize size)
    {
        var examples = Examples.Join(width, ParallelEnumerable.Range(0, excerpts).AsOrdered().Select(collect));
        log.WriteLine($"{name}: {examples.Answers.Count(answer => answer)} of {examples.Answers.Count} examples");
        return IntegerNetwork.Mean([.. ParallelEnumerable.Range(seed, Networks).AsOrdered().Select(own =>
        {
            Examples blurred = Blurred(examples, new Random(own));
            return new Trainer(blurred, size, Steps, own).Train(blurred, Steps);
        })], size.Words);
    }

    private static Examples Blurred(Examples examples, Random random)
    {
        var blurred = Examples.Join(examples.Width, [examples, examples, examples]);
        for (int i = 0; i < blurred.Inputs.Count; i++)
        {
            blurred.Inputs[i] = (sbyte)Math.Clamp(blurred.Inputs[i] + random.Next(-Blur, Blur + 1), -127, 127);
        }

        return blurred;
    }

    private Examples CollectVentricular(int index)
    {
        Excerpt excerpt = new RhythmExcerpts(corpus, Seeds.Scatter(seed, -4, index)).DrawEctopy();
        int[] counts = excerpt.ToCounts();
        var stream = RhythmAnalysis.Run(counts);
        Dictionary<double, char> symbols = BeatMatcher
            .Match([.. excerpt.Beats.Select(beat => beat.TimeS)], [.. stream.Beats.Select(beat => beat.TimeS)])
            .ToDictionary(pair => stream.Beats[pair.Found].TimeS, pair => excerpt.Beats[pair.Label].Symbol);
        var examples = new Examples(VentricularInputs.Count);
        _ = new SecondPass(counts, stream, (timeS, inputs) =>
        {
            // A beat that matches no label is noise, which must not be called ventricular either.
            char symbol = symbols.GetValueOrDefault(timeS, '~');
            if (!Labels.Undecided.Contains(symbol) && !excerpt.IsLeftOut(timeS))
            {
                examples.Add(inputs, Labels.VentricularSymbols.Contains(symbol));
            }

            return 1;
        }, (_, _) => 0);
        return examples;
    }

    private Examples CollectFibrillation(int index, IntegerNetwork ventricular)
    {
        (Excerpt excerpt, Func<double, bool> isFibrillation) = new RhythmExcerpts(corpus, Seeds.Scatter(seed, -5, index)).DrawRhythm();
        int[] counts = excerpt.ToCounts();
        var examples = new Examples(FibrillationInputs.Count);
        _ = new SecondPass(counts, RhythmAnalysis.Run(counts), (_, inputs) => ventricular.Score(inputs), (timeS, inputs) =>
        {
            examples.Add(inputs, isFibrillation(timeS));
            return 0;
        });
        return examples;
    }
}
