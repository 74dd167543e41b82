using System.Text.Json.Nodes;
using Tripoint.Analysis;
using Tripoint.Analysis.Findings;
using Tripoint.Analysis.Models;
using Tripoint.Analysis.Variability;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Tools;

/// <summary>The hours, the families and the mean beat; and the parts that the findings are built from.</summary>
public class HolterTests
{
    [Fact]
    public void Hours_are_the_clocks_and_add_up()
    {
        var reading = new IntervalReading([.. Enumerable.Range(0, 8001).Select(i =>
            new Recordings.DetectedBeat(i <= 4000 ? i : 2000 + i / 2.0, 0, 100, 100, FollowsGap: i == 0))], null);
        JsonArray hours = new RecordingAnalysis(reading, null) { Start = "2025-03-01T23:40:00+05:30" }.ToJson()["hours"]!.AsArray();
        Assert.Equal([1200, 4800, 6000], hours.Select(hour => (double)hour!["end_s"]!));
        Assert.Equal(8001, hours.Sum(hour => (int)hour!["beats"]!));
        Assert.Equal([(60, 60), (60, 120), (120, 120)], hours.Select(hour => ((double)hour!["lowest_bpm"]!, (double)hour["highest_bpm"]!)));
    }

    [Fact]
    public void Families_count_every_beat_of_their_kind_across_sections()
    {
        JsonNode json = new RecordingAnalysis(SyntheticEcg.Demo(2000).Counts()).ToJson();
        (int atrial, int ventricular) = ((int)json["premature_atrial_beats"]!, (int)json["premature_ventricular_beats"]!);
        Assert.Equal(
            [("normal", (int)json["beat_count"]! - atrial - ventricular), ("atrial", atrial), ("ventricular", ventricular)],
            json["beat_families"]!.AsArray().Select(family => ((string)family!["kind"]!, (int)family["beats"]!)));
    }

    [Theory]
    [InlineData(60, 1.5)]
    [InlineData(100, -0.4)]
    [InlineData(160, 1)]
    public void The_mean_beat_has_the_height_and_width_of_a_known_triangle(int widthMs, double heightMv)
    {
        var random = new Random(1);
        var mean = new RecordingAnalysis(Enumerable.Range(0, 15_000).Select(i => Recordings.Adc.ToCounts(
            2 + heightMv * Math.Max(0, 1 - Math.Abs(4 * (i % 200) - 400) / (widthMs / 2.0)) + 0.02 * random.NextDouble()))
            .ToList()).NormalFamily!.Mean;
        Assert.Equal(heightMv, mean.Millivolts.MaxBy(Math.Abs), 0.03);
        Assert.InRange(mean.QrsMs!.Value, widthMs - 8, widthMs + 8);
    }

    [Fact]
    public void A_model_follows_its_text()
    {
        var model = TreeModel.Parse(["a;b", "0:1.5 1:-2 10 20 30", "0.25"]);
        Assert.Equal([10.25, 20.25, 30.25], new float[][] { [1.5f, -2], [1, 0], [2, -5] }.Select(features => model.Score(features)));
        Assert.Throws<InvalidOperationException>(() => model.Score([1]));
    }

    [Fact]
    public void The_shipped_models_were_fitted_on_the_features_as_they_are_named_now()
    {
        var judge = new NameChecker();
        int[] counts = [.. SyntheticEcg.Demo(300).Counts(), .. Enumerable.Range(0, 5000).Select(i => (int)(20_000 * Math.Sin(i / 8.0)))];
        _ = new SecondPass(counts, Analysis.Rhythm.RhythmAnalysis.Run(counts), judge);
        Assert.Equal(Enum.GetValues<Question>(), judge.Asked.Order());
    }

    [Fact]
    public void Sets_of_time_agree_with_counting_their_seconds() => Assert.All(Enumerable.Range(0, 200), seed =>
    {
        var random = new Random(seed);
        Interval Draw() => random.Next(60) is int start ? new Interval(start, start + random.Next(1, 12)) : default;
        (Interval[] stretches, Interval limits) = ([.. Enumerable.Range(0, random.Next(8)).Select(_ => Draw())], Draw());
        int taken = Enumerable.Range((int)limits.StartS, (int)limits.LengthS)
            .Count(second => stretches.Any(stretch => second >= stretch.StartS && second < stretch.EndS));
        List<Interval> set = stretches.Merge();
        Assert.Equal(
            (taken, limits.LengthS - taken, taken > 0), (set.Within(limits).TotalS(), set.GapsIn(limits).TotalS(), set.Overlaps(limits)));
    });

    private sealed class NameChecker : IJudge
    {
        public HashSet<Question> Asked { get; } = [];

        public double HopelessOdds => double.NegativeInfinity;

        public double Score(Question question, double timeS, FeatureRow features)
        {
            Assert.Equal(ShippedModels.Instance[question].Names, features.Names);
            Asked.Add(question);
            return ShippedModels.Instance.Score(question, timeS, features);
        }
    }
}
