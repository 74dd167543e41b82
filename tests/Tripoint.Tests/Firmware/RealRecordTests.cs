using Tripoint.Bench;
using Tripoint.Detectors;
using Tripoint.Recordings;
using Tripoint.Scoring;

namespace Tripoint.Tests.Firmware;

/// <summary>Exact counts, so that any change shows, and beside them the targets that no change may fall below.</summary>
public class RealRecordTests
{
    [NeedsTheory("mitdb/", "nstdb/", "qtdb/", "exercise/", "ludb/")]
    [InlineData("mitdb", "", 109385, 109, 38, 99.92)]
    [InlineData("nstdb", "", 25145, 445, 468, 98.0)]
    [InlineData("nstdb", "e06", 4248, 17, 41, 99.0)]
    [InlineData("nstdb", "e00", 4186, 79, 144, 97.3)]
    [InlineData("qtdb", "", 35521, 8, 5, 99.92)]
    [InlineData("exercise", "", 4089, 32, 41, 99.1)]
    [InlineData("ludb", "", 2713, 9, 6, 99.63)]
    public void The_default_detector_scores(string database, string suffix, int tp, int fn, int fp, double leastF1)
    {
        Tally tally = AccuracyBench.Score(
            Needs.Databases[database].Where(record => record.Name.EndsWith(suffix, StringComparison.Ordinal))).Tally;
        Assert.Equal((tp, fn, fp), (tally.Tp, tally.Fn, tally.Fp));
        Assert.True(tally.F1 >= leastF1);
    }

    [NeedsTheory("mitdb/")]
    [InlineData("voropai", 3569, 3637, 4)]
    [InlineData("akopyan", 2826, 4380, 111)]
    [InlineData("double-difference", 7088, 118, 49)]
    [InlineData("zero-crossing", 7041, 165, 59)]
    [InlineData("pan-tompkins", 7162, 44, 18)]
    [InlineData("filter-bank", 7129, 77, 39)]
    [InlineData("hilbert", 7195, 11, 61)]
    [InlineData("wavelet", 6846, 360, 34)]
    [InlineData("correlation", 6613, 593, 506)]
    [InlineData("amplitude-derivative", 1155, 6051, 0)]
    [InlineData("first-derivative", 5406, 1800, 34)]
    public void The_papers_detectors_score(string detector, int tp, int fn, int fp)
    {
        Tally tally = AccuracyBench.Score(Records("100", "115", "203"), detector).Tally;
        Assert.Equal((tp, fn, fp), (tally.Tp, tally.Fn, tally.Fp));
    }

    [NeedsFact("mitdb/")]
    public void Every_labelled_beat_of_mitdb_is_read() =>
        Assert.Equal(109_494, Needs.Databases["mitdb"].Sum(record => record.Labels.Beats.Count));

    [NeedsFact("mitdb/", "nstdb/")]
    public void Beats_are_timed_well_and_reported_soon()
    {
        BeatScore score = AccuracyBench.Score(Needs.Databases["mitdb"]);
        Assert.True(score.RrErrorsMs.Percentile(95) <= 7.1);
        Assert.All([score, AccuracyBench.Score(Needs.Databases["nstdb"])], each =>
            Assert.True(each.DelaysMs.Percentile(50) <= 200 && each.DelaysMs.Percentile(99) <= 1200));
        Assert.All(Needs.Databases["mitdb"], record =>
            Assert.True(DetectorFeed.RunDefault(record.Counts).First().ReportedS + record.LookAheadS <= 2.5));
    }

    [NeedsTheory("mitdb/", "nstdb/")]
    [InlineData("mitdb", 0.5)]
    [InlineData("nstdb", 1)]
    public void It_executes_at_most_half_the_instructions_of_Pan_Tompkins_and_in_noise_all(string database, double share)
    {
        InstructionCost cost = CostBench.Measure("tripoint", Needs.Databases[database]);
        Assert.InRange(cost.PerSample, 30, share * CostBench.Measure("pan-tompkins", Needs.Databases[database]).PerSample);
        Assert.InRange(cost.WorstSecond, 10_000, 170_000);
        Assert.InRange(CostBench.RhythmPerSample(Needs.Databases[database]), 1, 10);
    }

    [NeedsFact("mitdb/", "nstdb/", "exercise/")]
    public void The_rate_is_seldom_withheld_on_mitdb_and_is_right_in_noise()
    {
        Assert.True(MonitorBench.Score(Needs.Databases["mitdb"]).SentPercent > 99);
        Assert.True(MonitorBench.Score(Needs.Databases["nstdb"]) is { RightPercent: >= 97, SentPercent: > 93 });
    }

    /// <summary>Its labels miss and add beats, and each time their own rate jumps by a tenth. Elsewhere ours must be right.</summary>
    [NeedsFact("exercise/")]
    public void The_rate_is_right_in_exercise_wherever_the_labels_are()
    {
        Assert.True(MonitorBench.Score(Needs.Databases["exercise"]) is { RightPercent: >= 94.5, SentPercent: > 98.5 });
        Assert.InRange(MonitorBench.ScoreWhereLabelsAreEven(Needs.Databases["exercise"]).RightPercent!.Value, 99, 100);
    }

    [NeedsFact("exercise/", "nstdb/")]
    public void Few_trusted_intervals_are_over_20_ms_out()
    {
        Assert.InRange(IntervalBench.Score(Needs.Databases["exercise"]).OutPercent!.Value, 0, 1.5);
        Assert.InRange(IntervalBench.Score(Needs.Databases["nstdb"].Where(record => record.Name.EndsWith("e06", StringComparison.Ordinal)))
            .OutPercent!.Value, 0, 2.2);
    }

    [NeedsTheory("nstdb/")]
    [InlineData("bw", 1)]
    [InlineData("ma", 1)]
    [InlineData("em", 1.2)]
    public void Noise_alone_gives_no_rate(string name, double mostPercent) =>
        Assert.All(new[] { 0, 1 }, channel =>
            Assert.InRange(MonitorBench.SentPercent(Needs.Databases.Noise(name, channel))!.Value, 0, mostPercent));

    [NeedsTheory("aami/")]
    [InlineData("aami3a.csv", 80)]
    [InlineData("aami3b.csv", 60)]
    public void The_AAMI_bigeminy_waveforms_read_their_rates(string file, double bpm)
    {
        using var recording = new Recording(Needs.DataFile($"aami/{file}"), new ReadOptions { RateHz = 720 }, _ => { });
        List<double> rates = [.. Sensor.Readings(recording.ReadCounts()).Between(6, 59).Select(reading => (double)reading.Bpm)];
        Assert.InRange(rates.Count(rate => rate == 0), 0, 3);
        Assert.InRange(rates.Where(rate => rate > 0).Average(), bpm - 2, bpm + 2);
    }

    [NeedsTheory("mitdb/")]
    [InlineData(false, 1)]
    [InlineData(true, 1)]
    public void Polling_is_cheap_leaves_no_gap_and_keeps_the_score(bool hasPsram, double mostBridgedPercent)
    {
        LabelledRecord[] records = [.. Needs.Databases["mitdb"].Where((_, i) => i % 4 == 0)];
        CaptureCost cost = CaptureBench.Measure(records, new CaptureLoad(HasPsram: hasPsram));
        Assert.InRange(AccuracyBench.Score(records).Tally.F1!.Value - cost.Score.Tally.F1!.Value, -0.3, 0.3);
        Assert.Equal(0, cost.LostPercent);
        Assert.InRange(cost.BridgedPercent, 0.1, mostBridgedPercent);
        Assert.InRange(cost.InstructionsPerSample, 100, 300);
        Assert.InRange(cost.GarbageBytesPerSecond, 1, 150);
    }

    [NeedsFact("mitdb/")]
    public void Rhythm_is_right_on_the_records_that_were_not_seen()
    {
        List<RhythmScore> scores = [.. Needs.Databases.Unseen.Select(RhythmScore.Of)];
        Assert.True(Tally.Sum(scores.Select(score => score.Ventricular)) is { Se: >= 92, Ppv: >= 97 });
        Assert.True(Tally.Sum(scores.Select(score => score.Atrial)) is { Se: >= 70, Ppv: >= 55 });
        Assert.True(Tally.Sum(scores.Select(score => score.FibrillationSeconds)) is { Se: >= 93, Ppv: >= 88 });
    }

    [NeedsFact("cinc2017/")]
    public void Fibrillation_is_found_in_hand_held_records() =>
        Assert.InRange(RhythmBench.ScoreHandHeld(Needs.Databases).F1!.Value, 84, 100);

    [NeedsFact("mitdb/")]
    public void Variability_agrees_with_the_labels()
    {
        List<HrvScore> scores = [.. Needs.Databases["mitdb"].Select(HrvScore.Of).OfType<HrvScore>()];
        Assert.True(scores.Count > 15 && scores.Select(score => score.SdnnError).Percentile(50) < 5 && scores.Select(score => score.RmssdError)
            .Percentile(50) < 5);
    }

    private static LabelledRecord[] Records(params string[] names) => [.. Needs.Databases["mitdb"].Where(record => names.Contains(record.Name))];
}
