using System.Text.Json.Nodes;
using Tripoint.Analysis;
using Tripoint.Bench;
using Tripoint.Fit;
using Tripoint.Monitor;
using Tripoint.Recordings;
using Tripoint.Scoring;
using Tripoint.Simulator;
using Tripoint.Simulator.Ble;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Firmware;

public class HeadTests
{
    private static LabelledRecord[] Faint => Needs.Databases["head-faint"];

    [NeedsFact("head/")]
    public void It_finds_the_heart_from_any_start_in_either_polarity_and_sends_its_rate()
    {
        LabelledRecord[] records = [.. Needs.Databases["head"].SelectMany(record => record.Starts())];
        Assert.All(Enumerable.Range(0, 6), start => Assert.InRange(HeadBench.Beats(records.Where((_, i) => i % 6 == start)).F1!.Value, 96, 100));
        Assert.True(HeadBench.Rates(records) is { SentPercent: >= 85, RightPercent: >= 97 });
        Assert.All(records.SelectMany(record => DetectorFeed.RunDefault(record.Counts, isHead: true)), beat =>
            Assert.InRange(beat.ReportedS - beat.TimeS, 0, 2.91));
    }

    [NeedsFact("head-faint/")]
    public void Where_the_heart_hardly_shows_it_seldom_gives_a_wrong_rate() =>
        Assert.All([Faint, Variations.FasterAndSlower(Faint), Variations.WithAlpha(Faint)], records =>
            Assert.InRange(HeadBench.Rates(records).WrongPercent!.Value, 0, 0.3));

    [NeedsFact("head/")]
    public void It_keeps_most_beats_through_bursts_of_alpha() =>
        Assert.InRange(HeadBench.Beats(Variations.WithAlpha(Needs.Databases["head"])).F1!.Value, 86, 100);

    [NeedsTheory("head-faint/", "head/")]
    [InlineData("head")]
    [InlineData("head-faint")]
    public void It_keeps_its_instruction_budget(string database) => Assert.InRange(HeadBench.Cost(Needs.Databases[database]), 60, 150);

    [NeedsFact("mitdb/")]
    public void On_a_strong_signal_it_is_as_good_as_the_chest_detector() =>
        Assert.InRange(AccuracyBench.Score(Needs.Databases.Seen).Tally.F1!.Value - HeadBench.Beats(Needs.Databases.Seen).F1!.Value, -0.05, 0.05);

    [NeedsFact("head/", "head-faint/")]
    public void The_fit_gives_the_committed_tuning_and_holds_for_a_subject_left_out()
    {
        var fit = new HeadFit(Needs.DataFolder);
        Assert.Equal(File.ReadAllText(Repository.PathOf("firmware/Tripoint.Detection/Tracking/ChainTuning.g.cs")), HeadFit.ToSource(fit.Fit()));
        Assert.InRange(fit.CrossValidate().F1!.Value, 96, 100);
    }

    [NeedsTheory("head-faint/")]
    [InlineData(45)]
    [InlineData(70)]
    [InlineData(130)]
    [InlineData(170)]
    public void It_reads_neither_half_nor_double_even_under_hum(int bpm)
    {
        List<int> rates = [.. Hear(InEeg(SyntheticEcg.Steady(bpm, 120) with { Hum = 2 })).Between(20, 120).Select(reading => reading.Bpm)];
        Assert.InRange(rates.Count(rate => Math.Abs(rate - bpm) <= 5), 85, 100);
        Assert.All(rates.Where(rate => rate > 0), rate => Assert.InRange(rate, 0.7 * bpm, 1.4 * bpm));
    }

    [NeedsFact("head-faint/")]
    public void It_follows_a_change_from_60_to_120_and_lets_go_when_the_heart_is_gone()
    {
        List<HeartRateReading> readings = Hear(InEeg(new SyntheticEcg(SyntheticEcg.Rhythm(100, timeS => timeS < 50 ? 60 : 120), 140)));
        Assert.All(readings.Between(15, 50), reading => Assert.InRange(reading.Bpm, 58, 62));
        Assert.All(readings.Between(62, 100), reading => Assert.InRange(reading.Bpm, 117, 123));
        Assert.All(readings.Between(110, 140), reading => Assert.Equal(0, reading.Bpm));
    }

    [NeedsFact("head-faint/")]
    public void A_beat_that_is_only_suggested_is_in_no_interval()
    {
        var ecg = new SyntheticEcg([.. SyntheticEcg.Rhythm(170, _ => 75).Where((_, i) => i < 20 || i % 7 != 0)], 170);
        int[] counts = InEeg(ecg);
        List<DetectedBeat> beats = [.. DetectorFeed.RunDefault(counts, isHead: true).Where(beat => beat.TimeS > 15)];
        List<DetectedBeat> supplied = [.. beats.Where(beat => !ecg.Beats.Any(real => Math.Abs(real.TimeS - beat.TimeS) < 0.15))];
        Assert.InRange(supplied.Count, 20, 30);
        Assert.All(supplied, beat => Assert.True(beat.IsInferred));

        var analysis = new RecordingAnalysis(counts, isHead: true);
        int realIntervals = ecg.Beats.Zip(ecg.Beats.Skip(1)).Count(pair => pair.Second.TimeS - pair.First.TimeS < 1);
        Assert.InRange(Hear(counts).Sum(reading => reading.Intervals.Count), 60, realIntervals);
        Assert.All(analysis.Intervals.Kept, interval => Assert.Contains(ecg.Beats, real => Math.Abs(real.TimeS - interval.EndS) < 0.03));
        Assert.Empty(analysis.Findings);
    }

    [Theory]
    [InlineData(0, 50, 0)]
    [InlineData(0.05, 50, 0.001)]
    [InlineData(1, 60.2, 0.001)]
    [InlineData(0, 50, 0.005)]
    [InlineData(0, 50, 1)]
    public void A_flat_line_hum_and_white_noise_give_no_rate(double hum, double humHz, double noise) => Assert.All(
        Hear(new SyntheticEcg([], 1800) { Hum = hum, HumHz = humHz, WhiteNoise = noise }.Counts()), reading => Assert.Equal(0, reading.Bpm));

    [Fact]
    public void In_a_faint_signal_too_blocks_never_change_the_beats()
    {
        int[] counts = [.. (SyntheticEcg.Steady(70, 60) with { QrsMv = 0.012, WhiteNoise = 0.45 }).Counts()
            .Select((sample, i) => i is (>= 6001 and < 6100) or 9000 ? Adc.Missing : sample)];
        List<DetectedBeat> Detect(int block) => [.. DetectorFeed.Run(listener => new Detection.HeadDetector(listener), counts, block)];

        Assert.InRange(Detect(1).Count(beat => beat is { IsFaint: true, IsTrusted: true }), 45, 70);
        Assert.All(new[] { 2, 7, 50, 1000 }, block => Assert.Equal(Detect(1), Detect(block)));
    }

    [NeedsFact("head/")]
    public void The_commands_take_the_location_and_suggest_it()
    {
        string path = Needs.DataFile("head/s00_1_A2A1.hea");
        Assert.All(new[] { "detect", "analyze" }, command => Assert.Contains("add --location head", Run.Tripoint(command, path).Error));
        Assert.All(new[] { "detect", "analyze", "simulate", "score", "compare" }, command =>
            Assert.DoesNotContain("warning", Run.Tripoint(command, path, "--location", "head").Succeeded().Error));
        Assert.InRange((double)Run.Tripoint("score", path, "--location", "head", "--format", "json").Json["total"]!["f1"]!, 95, 100);
        JsonNode analysis = Run.Tripoint("analyze", path, "--location", "head", "--format", "json").Json;
        Assert.InRange((double)analysis["faint_signal_s"]!, 150, 181);
        Assert.Contains("too weak to show the rhythm", Run.Tripoint("analyze", path, "--location", "head").Output);
        Assert.Contains("Mean rate 8", Run.Tripoint("demo", "--location", "head").Output);
    }

    /// <summary>A QRS of 18 µV, in the brain's signal from a channel that shows no heart.</summary>
    private static int[] InEeg(SyntheticEcg ecg) => [.. (ecg with { QrsMv = 0.018, WhiteNoise = 0 }).Counts()
        .Zip(Needs.Databases["head-faint"].Single(record => record.Name == "s22_1_A2A1").Counts, (heart, brain) => heart + brain)];

    private static List<HeartRateReading> Hear(IEnumerable<int> counts)
    {
        using var simulation = new Simulation(counts, new SimulationOptions { Settings = new() { Location = BodyLocation.Headset } });
        return simulation.Readings();
    }
}
