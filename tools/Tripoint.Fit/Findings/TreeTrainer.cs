using System.Globalization;
using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers.FastTree;
using Microsoft.ML.Trainers.LightGbm;
using Tripoint.Analysis.Models;

namespace Tripoint.Fit.Findings;

/// <summary>One row of features and its right answer. The properties are those that ML.NET reads.</summary>
internal sealed class Example
{
    public required float[] Features { get; init; }

    public required bool Label { get; init; }

    public required float Weight { get; init; }

    [NoColumn]
    public int Fold { get; init; }
}

/// <summary>Fits boosted trees with LightGBM, and writes them as <see cref="TreeModel"/> reads them.</summary>
/// <param name="Trees">How many.</param>
/// <param name="Leaves">Of each. Few people allow only small trees, or they would know each by sight.</param>
/// <param name="LeastInLeaf">The examples that a leaf must hold, for the same reason.</param>
internal sealed record TreeTrainer(int Trees, int Leaves, int LeastInLeaf)
{
    public List<string> Train(IEnumerable<string> names, List<Example> examples, int seed)
    {
        var context = new MLContext(seed);
        var schema = SchemaDefinition.Create(typeof(Example));
        schema[nameof(Example.Features)].ColumnType = new VectorDataViewType(NumberDataViewType.Single, examples[0].Features.Length);
        RegressionTreeEnsemble ensemble = context.BinaryClassification.Trainers.LightGbm(new LightGbmBinaryTrainer.Options
        {
            ExampleWeightColumnName = nameof(Example.Weight),
            NumberOfIterations = Trees,
            NumberOfLeaves = Leaves,
            MinimumExampleCountPerLeaf = LeastInLeaf,
            LearningRate = 0.08,
            Sigmoid = 1,
            MaximumBinCountPerFeature = 63,
            NumberOfThreads = 1,
            Seed = seed,
            Deterministic = true,
            ForceColumnWise = true,
            Booster = new GradientBooster.Options { FeatureFraction = 0.25, SubsampleFraction = 0.5, SubsampleFrequency = 1, L2Regularization = 20 },
        }).Fit(context.Data.LoadFromEnumerable(examples, schema)).Model.SubModel.TrainedTreeEnsemble;
        return [string.Join(TreeModel.NameSeparator, names), .. ensemble.Trees.Select(tree => Write(tree, tree.NumberOfNodes > 0 ? 0 : ~0))];
    }

    /// <summary>A negative number is the complement of a leaf's.</summary>
    private static string Write(RegressionTree tree, int node) => node < 0
        ? tree.LeafValues[~node].ToString("0.###", CultureInfo.InvariantCulture)
        : string.Create(CultureInfo.InvariantCulture, $"{tree.NumericalSplitFeatureIndexes[node]}:{tree.NumericalSplitThresholds[node]:G4} ")
            + $"{Write(tree, tree.LeftChild[node])} {Write(tree, tree.RightChild[node])}";
}
