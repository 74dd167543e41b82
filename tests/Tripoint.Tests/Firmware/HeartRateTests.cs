using Tripoint.Bench;
using Tripoint.Monitor;
using Tripoint.Monitor.Services;
using Tripoint.Recordings;
using Tripoint.Simulator;
using Tripoint.Simulator.Ble;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Firmware;

/// <summary>What a watch is told. The rates, the T wave and the steps are those of ANSI/AAMI EC13.</summary>
public class HeartRateTests
{
    public static IEnumerable<object[]> Rates =>
        from bpm in new[] { 30, 40, 60, 100, 150, 200, 250 } from isEc13 in new[] { false, true } select new object[] { bpm, isEc13 };

    [Theory]
    [MemberData(nameof(Rates))]
    public void Rates_from_30_to_250_are_within_one_percent(int bpm, bool isEc13Shape) => Assert.All(
        Sensor.Readings((SyntheticEcg.Steady(bpm, 40) with { IsEc13Shape = isEc13Shape, TWave = isEc13Shape ? 0 : 0.28 }).Counts())
            .Between(8, 40),
        reading => Assert.InRange(reading.Bpm, 0.99 * bpm, 1.01 * bpm));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_T_wave_taller_than_the_QRS_is_not_counted(bool isEc13Shape) =>
        (SyntheticEcg.Steady(80, 40) with { IsEc13Shape = isEc13Shape, TWave = 1.2 }).Score().AssertFlawless();

    [Theory]
    [InlineData(120)]
    [InlineData(40)]
    public void A_step_from_80_shows_within_six_seconds(int bpm)
    {
        List<SyntheticBeat> beats = SyntheticEcg.Rhythm(45, timeS => timeS < 20 ? 80 : bpm);
        double stepS = beats.First(beat => beat.TimeS >= 20).TimeS;
        List<HeartRateReading> readings = Sensor.Readings(new SyntheticEcg(beats, 45).Counts());
        Assert.All(readings.Between(5, stepS), reading => Assert.Equal(80, reading.Bpm));
        Assert.All(readings.Between(stepS + 5.1, 45), reading => Assert.Equal(bpm, reading.Bpm));
    }

    [Theory]
    [InlineData(0, 0, 50, 0)]
    [InlineData(500, 0, 50, 0)]
    [InlineData(0, 1, 50, 0)]
    [InlineData(0, 20, 60, 0.002)]
    [InlineData(0, 0, 50, 0.003)]
    [InlineData(0, 0, 50, 1)]
    public void A_flat_line_a_rail_hum_and_white_noise_give_no_rate(double offsetMv, double hum, double humHz, double noise) => Assert.InRange(
        MonitorBench.SentPercent(
            new SyntheticEcg([], 600) { OffsetMv = offsetMv, Hum = hum, HumHz = humHz, WhiteNoise = noise }.Counts())!.Value, 0, 1);

    [Fact]
    public void When_the_beats_stop_so_does_the_rate()
    {
        List<HeartRateReading> readings = Sensor.Readings(new SyntheticEcg(SyntheticEcg.Rhythm(20, _ => 75), 40).Counts());
        Assert.All(readings.Between(23, 41), reading => Assert.True(reading is { Bpm: 0, HasContact: true, Intervals: [] }));
    }

    [Fact]
    public void Every_interval_is_sent_once_in_order_and_without_drift()
    {
        int[] counts = [.. SyntheticEcg.Demo(1800).Counts()];
        List<double> beatsS = [.. DetectorFeed.RunDefault(counts).Select(beat => beat.TimeS)];
        List<HeartRateReading> readings = Sensor.Readings(counts);
        List<int> sent = [.. readings.SelectMany(reading => reading.Intervals)];
        Assert.Equal(beatsS.Count - 1, sent.Count);
        long sum = 0;
        Assert.All(sent.Index(), interval => Assert.InRange((sum += interval.Item) - 1024 * (beatsS[interval.Index + 1] - beatsS[0]), -1, 1));
        Assert.All(readings.Zip(readings.Skip(1)), pair => Assert.InRange(pair.Second.TimeS - pair.First.TimeS, 0.95, 1.05));
    }

    [Fact]
    public void Any_measurement_decodes_to_what_was_encoded()
    {
        var random = new Random(1);
        var measurement = new HeartRateMeasurement();
        for (int trial = 0; trial < 2000; trial++)
        {
            var backlog = new RrBacklog();
            List<int> intervals = [.. Enumerable.Range(0, random.Next(14)).Select(_ => 16 * random.Next(10, 640))];
            intervals.ForEach(units => backlog.Add(1L << 40, (1L << 40) + units / 16 * 125));
            (int bpm, bool hasContact) = (random.Next(313), random.Next(2) == 0);

            int taken = measurement.Encode(bpm, hasContact, backlog);
            var read = HeartRateReading.Decode(new Notification(0, "2A37", measurement.Bytes[..measurement.Length]));
            Assert.Equal((bpm, hasContact, Math.Min(intervals.Count, bpm > 255 ? 8 : 9)), (read.Bpm, read.HasContact, taken));
            Assert.Equal(intervals[..taken], read.Intervals);
        }
    }

    [Theory]
    [InlineData(true, "180D: 2A37 2A38, 180A: 2A29 2A24 2A26, 180F: 2A19")]
    [InlineData(false, "180D: 2A37 2A38, 180A: 2A29 2A24 2A26")]
    public void The_services_are_the_standard_ones(bool hasBatteryGauge, string expected)
    {
        using var simulation = new Simulation([], new SimulationOptions { HasBatteryGauge = hasBatteryGauge });
        Assert.Equal(expected, string.Join(", ", simulation.Collector.Services.Select(service =>
            $"{service.Uuid}: {string.Join(' ', service.Characteristics.Select(c => c.Uuid))}")));
    }

    [Theory]
    [InlineData("Eighteen letters!!", true)]
    [InlineData("Nineteen letters!!!", false)]
    [InlineData("Пульс", false)]
    [InlineData("", false)]
    public void A_name_must_fit_the_advertisement(string name, bool fits)
    {
        Exception? error = Record.Exception(() =>
        {
            using var simulation = new Simulation([0], new SimulationOptions { Settings = new() { Name = name } });
            simulation.Readings();
            Assert.Equal(31, simulation.Collector.Advertisement!.Length);
        });
        Assert.Equal(fits ? null : "The sensor's name must be 1 to 18 printable ASCII characters.", error?.Message);
    }
}
