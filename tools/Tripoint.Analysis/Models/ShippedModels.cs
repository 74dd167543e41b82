namespace Tripoint.Analysis.Models;

/// <summary>The models that the fitting tool wrote. Each is read when it is first asked.</summary>
internal sealed class ShippedModels : IJudge
{
    private readonly Lazy<TreeModel>[] _models =
        [.. Enum.GetValues<Question>().Select(question => new Lazy<TreeModel>(() => TreeModel.Parse(ReadLines($"{question}"))))];

    public static ShippedModels Instance { get; } = new();

    public TreeModel this[Question question] => _models[(int)question].Value;

    /// <summary>The lines of a file in this folder, without its comments.</summary>
    public static IEnumerable<string> ReadLines(string name)
    {
        using var reader = new StreamReader(typeof(ShippedModels).Assembly.GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"The model {name} has not been fitted; see docs/fitting.md."));
        while (reader.ReadLine() is string line)
        {
            if (!line.StartsWith('#'))
            {
                yield return line;
            }
        }
    }

    public double Score(Question question, double timeS, FeatureRow features) => this[question].Score(features.Values);
}
