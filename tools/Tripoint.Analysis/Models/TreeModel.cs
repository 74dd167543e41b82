using System.Globalization;

namespace Tripoint.Analysis.Models;

/// <summary>
/// A sum of decision trees. As text, the first line names the features, and each other line is a tree, root first. A fork is
/// <c>feature:threshold</c>, followed by its branch for values up to that, then by the other. A leaf is its log-odds.
/// </summary>
internal sealed class TreeModel
{
    public const char NameSeparator = ';';

    private const int Leaf = -1;

    private readonly Node[] _nodes;
    private readonly int[] _roots;

    private TreeModel(string[] names, Node[] nodes, int[] roots) => (Names, _nodes, _roots) = (names, nodes, roots);

    public IReadOnlyList<string> Names { get; }

    public static TreeModel Parse(IEnumerable<string> text)
    {
        List<string> lines = [.. text];
        List<Node> nodes = [];
        List<int> roots = [];
        Stack<int> forks = [];
        foreach (string tree in lines.Skip(1))
        {
            roots.Add(nodes.Count);
            foreach (Range part in tree.AsSpan().Split(' '))
            {
                ReadOnlySpan<char> word = tree.AsSpan(part);
                int colon = word.IndexOf(':');
                nodes.Add(new Node(
                    colon < 0 ? Leaf : int.Parse(word[..colon], CultureInfo.InvariantCulture),
                    float.Parse(word[(colon + 1)..], CultureInfo.InvariantCulture), 0));
                if (colon >= 0)
                {
                    forks.Push(nodes.Count - 1);
                }
                else if (forks.TryPop(out int fork))
                {
                    nodes[fork] = nodes[fork] with { Above = nodes.Count };
                }
            }
        }

        return new TreeModel(lines[0].Split(NameSeparator), [.. nodes], [.. roots]);
    }

    public double Score(ReadOnlySpan<float> features)
    {
        if (features.Length != Names.Count)
        {
            throw new InvalidOperationException("The features have changed since the model was fitted; see docs/fitting.md.");
        }

        double sum = 0;
        foreach (int root in _roots)
        {
            int at = root;
            for (Node node = _nodes[at]; node.Feature != Leaf; node = _nodes[at])
            {
                at = features[node.Feature] <= node.Value ? at + 1 : node.Above;
            }

            sum += _nodes[at].Value;
        }

        return sum;
    }

    /// <summary>The branch for values up to a fork's threshold follows it at once. <paramref name="Above"/> is the other.</summary>
    private readonly record struct Node(int Feature, float Value, int Above);
}
