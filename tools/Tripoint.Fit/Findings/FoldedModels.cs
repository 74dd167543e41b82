using Tripoint.Analysis.Models;

namespace Tripoint.Fit.Findings;

/// <summary>For each question, a model that has not seen each fold, and last one that has seen all.</summary>
internal sealed class FoldedModels
{
    private readonly Dictionary<Question, TreeModel[]> _parsed = [];

    public Dictionary<Question, List<string>[]> Texts { get; } = [];

    public void Add(Question question, List<string>[] texts) => (Texts[question], _parsed[question]) = (texts, [.. texts.Select(TreeModel.Parse)]);

    public bool Has(Question question) => _parsed.ContainsKey(question);

    public IJudge Without(int fold) => new Judge(this, fold);

    private sealed class Judge(FoldedModels models, int fold) : IJudge
    {
        public double Score(Question question, double timeS, FeatureRow features) => models._parsed[question][fold].Score(features.Values);
    }
}
