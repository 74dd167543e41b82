using Tripoint.Bench;
using Tripoint.Recordings;
using Tripoint.Simulator.Ble;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Firmware;

/// <summary>What a wearer is sent: soon, exact, and nothing without a heart.</summary>
public class WearerTests
{
    [Theory]
    [InlineData(25, 1)]
    [InlineData(26, 2.4)]
    [InlineData(60, 0.7)]
    [InlineData(60, 2.4)]
    [InlineData(120, 1.7, 5.2)] // One start in eight needs a beat more.
    [InlineData(250, 0.7)]
    public void A_rate_comes_within_five_seconds_or_four_beats_and_stays(double bpm, double width, double limitS = 5)
    {
        int[] counts = [.. (SyntheticEcg.Steady(bpm, 40) with { QrsWidth = width, Wander = 0.1 }).Counts()];
        Assert.All(Enumerable.Range(0, 8), phase =>
            Assert.InRange(StartBench.WaitS(counts[(phase * 37)..]), 0, Math.Max(limitS, 4 * 60 / bpm + 0.3)));
        Assert.All(Sensor.Readings(counts).Between(12, 39), reading => Assert.InRange(reading.Bpm, bpm - 1, bpm + 1));
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(1.3)]
    public void A_square_wave_gives_no_rate(double hz) =>
        Assert.Equal(0, MonitorBench.SentPercent(Enumerable.Range(0, 15_000).Select(i => i * hz / 250 % 1 < 0.5 ? 20_000 : 0)));

    [Fact]
    public void An_atrial_pacing_spike_is_no_beat()
    {
        var ecg = SyntheticEcg.Steady(60, 30) with { QrsWidth = 1.5 };
        ecg.Score(ecg.Millivolts().Select((mv, i) => Adc.ToCounts(mv + (i % 250 is 45 or 46 ? 1.2 : 0)))).AssertFlawless();
    }

    [NeedsTheory("mitdb/")]
    [InlineData("208", 1383)]
    [InlineData("116", 1354)]
    public void An_overloaded_amplifier_is_a_gap_and_no_slow_rate(string name, int atS)
    {
        int[] counts = Needs.Databases["mitdb"].Single(record => record.Name == name).Counts[(250 * (atS - 60))..(250 * (atS + 20))];
        List<HeartRateReading> readings = Sensor.Readings(counts);
        Assert.InRange(readings.SelectMany(reading => reading.IntervalsMs).Max(), 500, 1600);
        Assert.DoesNotContain(readings, reading => reading.Bpm is > 0 and < 55);
    }

    [NeedsFact("nstdb/", "exercise/")]
    public void Few_trusted_intervals_are_over_20_ms_out()
    {
        Assert.True(IntervalBench.Score(Needs.Databases["exercise"]) is { Count: > 3400, OutPercent: < 1.7 });
        Assert.True(IntervalBench.Score(Needs.Databases["nstdb"]
            .Where(record => record.Name.EndsWith("e06", StringComparison.Ordinal))) is { Count: > 3400, OutPercent: < 3.3 });
    }

    [NeedsFact("mitdb/", "cudb/")]
    public void Real_records_get_a_rate_soon_from_any_start()
    {
        Assert.InRange(StartBench.Starts(Needs.Databases["mitdb"], 61.37).Select(StartBench.WaitS).Percentile(94)!.Value, 1, 5);
        Assert.InRange(StartBench.Starts(Needs.Databases.Unlabelled("cudb").Where(record => record.Name == "cu11"), 3.37)
            .Select(StartBench.WaitS).Percentile(50)!.Value, 1, 5);
    }

    [NeedsFact("not-ecg/")]
    public void Footsteps_and_pulse_waves_give_no_rate() =>
        Assert.InRange(MonitorBench.Score(Needs.Databases.Unlabelled("not-ecg")).SentPercent!.Value, 0, 0.5);
}
