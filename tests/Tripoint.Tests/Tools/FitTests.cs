using Tripoint.Fit;

namespace Tripoint.Tests.Tools;

public class FitTests
{
    [Fact]
    public void A_seed_gives_one_network_which_learns_and_keeps_its_bounds()
    {
        var random = new Random(1);
        var examples = new Examples(4);
        List<int[]> inputs = [.. Enumerable.Range(0, 5000)
            .Select(_ => new[] { random.Next(-127, 128), random.Next(-127, 128), random.Next(-127, 128), 127 })];
        inputs.ForEach(row => examples.Add(row, row[0] * row[1] > 0));
        IntegerNetwork Fit(int seed) => new Trainer(examples, new NetworkSize(3, 7), 1500, seed).Train(examples, 1500);

        IntegerNetwork network = Fit(1);
        Assert.Equal(network.ToSource("N", "C"), Fit(1).ToSource("N", "C"));
        Assert.NotEqual(network.ToSource("N", "C"), Fit(2).ToSource("N", "C"));
        Assert.InRange(inputs.Count(row => network.Score(row) > 0 == row[0] * row[1] > 0), 4850, 5000);
        Assert.All(network.Biases.Index(), unit =>
            Assert.True(Math.Abs(unit.Item) + 127 * network.Weights.Sum(row => Math.Abs(row[unit.Index])) <= IntegerNetwork.UnitBound));
    }

    [NeedsFact("mitdb/", "nstdb/", "qtdb/", "exercise/", "ludb/", "cudb/", "not-ecg/", "cinc2017/", "svdb/", "svdb-second/", "sddb/",
        "cpsc2019-more/", "treadmill/", "cudb-labelled/")]
    public void The_tool_reproduces_the_two_quick_networks_exactly()
    {
        var corpus = new Corpus(Needs.DataFolder);
        Assert.Equal(
            File.ReadAllText(Repository.PathOf("firmware/Tripoint.Detection/Quality/QualityNetwork.g.cs")),
            new QualityFit(corpus, 1, TextWriter.Null).Run().ToSource("Tripoint.Detection", "QualityNetwork"));
        Assert.Equal(
            File.ReadAllText(Repository.PathOf("firmware/Tripoint.Monitor/Rhythm/VentricularNetwork.g.cs")),
            new VentricularFit(corpus, 1, TextWriter.Null).Run().ToSource("Tripoint.Monitor.Rhythm", "VentricularNetwork"));
    }
}
