using Tripoint.Il;
using Tripoint.Simulator;
using Tripoint.Simulator.Ble;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Firmware;

public class FaultTests
{
    private static readonly int[] Steady = [.. SyntheticEcg.Steady(72, 45).Counts()];

    public static IEnumerable<object[]> Faults =>
        from kind in Fault.KindNames from isPolled in new[] { false, true } select new object[] { kind, isPolled };

    [Theory]
    [MemberData(nameof(Faults))]
    public void The_sensor_stays_truthful_and_recovers(string kind, bool isPolled)
    {
        var context = new MeteredContext();
        foreach (double seconds in new[] { 0.01, 0.5, 3, 9 })
        {
            foreach (double startS in new[] { 15.0, 15.2, 15.41, 15.45, 15.6 })
            {
                Assert.Null(context.Call<string?>(FindFlaw, FormattableString.Invariant($"{kind}@{startS}+{seconds}"), isPolled));
            }
        }
    }

    [Theory]
    [InlineData(1, 0, 0)]
    [InlineData(3.5, 0, 0)]
    [InlineData(10, 1450, 1550)]
    public void A_stall_loses_only_what_the_ring_cannot_hold(double seconds, int leastLost, int mostLost)
    {
        using var simulation = new Simulation(Steady, new SimulationOptions { Faults = [new Fault(FaultKind.Stall, 15, seconds)] });
        int intervals = simulation.Readings().Sum(reading => reading.Intervals.Count);
        Assert.InRange(simulation.SamplesLost, leastLost, mostLost);
        Assert.Equal(mostLost == 0, intervals == 53);
    }

    [Fact]
    public void The_rate_from_before_a_long_stall_is_not_sent_after_it() =>
        Assert.Equal(0, Sensor.Readings(Steady, "stall@10+20").First(reading => reading.TimeS > 29).Bpm);

    [Fact]
    public void Intervals_outlive_failed_notifications_and_the_surplus_carries_over()
    {
        List<HeartRateReading> readings = Sensor.Readings(Steady, "notify-fail@10+15");
        Assert.Equal(Sensor.Readings(Steady).SelectMany(reading => reading.Intervals), readings.SelectMany(reading => reading.Intervals));
        Assert.Equal(9, readings.Max(reading => reading.Intervals.Count));
    }

    [Fact]
    public void A_chip_that_is_absent_at_boot_is_named_once_and_taken_up_when_it_comes()
    {
        List<string> log = [];
        using var simulation = new Simulation(
            Steady, new SimulationOptions { Faults = [Fault.Parse("chip-absent@0+10")], Log = (_, message) => log.Add(message) });
        List<HeartRateReading> readings = simulation.Readings();
        Assert.Single(log, message => message.StartsWith("No ADS1292 answers", StringComparison.Ordinal));
        Assert.All(readings.Between(0, 10), reading => Assert.True(reading is { Bpm: 0, HasContact: false }));
        Assert.All(readings.Between(15, 45), reading => Assert.Equal(72, reading.Bpm));
    }

    [Theory]
    [InlineData(0.004, false)]
    [InlineData(0.004, true)]
    [InlineData(0.03, false)]
    [InlineData(0.03, true)]
    [InlineData(0.4, false)]
    [InlineData(0.4, true)]
    [InlineData(3, false)]
    [InlineData(3, true)]
    public void A_lead_that_comes_off_at_any_phase_invents_no_interval(double seconds, bool isPolled)
    {
        (int sent, int invented) = new MeteredContext().Call<(int, int)>(CountIntervals, "lead-off", 57, seconds, isPolled);
        Assert.Equal((true, 0), (sent > 300, invented));
    }

    [Theory]
    [InlineData("spike", 120, 0, false)]
    [InlineData("spike", 120, 0, true)]
    [InlineData("bad-frames", 1, 600, false)]
    [InlineData("bad-frames", 1, 600, true)]
    public void Wild_samples_and_bad_frames_cost_next_to_no_intervals(string kind, int times, double seconds, bool isPolled)
    {
        (int sent, int invented) = new MeteredContext().Call<(int, int)>(CountIntervals, kind, times, seconds, isPolled);
        Assert.Equal(0, invented);
        Assert.InRange(sent, 0.99 * 719, 719);
    }

    [Fact]
    public void A_week_with_a_fault_every_hour_holds_memory_flat()
    {
        const int Day = 86_400;
        int[] minute = [.. SyntheticEcg.Steady(60, 60).Counts()];
        using var simulation = new Simulation(
            Enumerable.Repeat(minute, 7 * Day / 60).SelectMany(counts => counts), new SimulationOptions { Settings = new() { LiveEcg = true } });
        List<long> sizes = [];
        long right = 0;
        int hour = 0;
        foreach (Notification sent in simulation.Run().Where(sent => sent.IsHeartRate))
        {
            right += sent.Value[1] == 60 ? 1 : 0;
            if (sent.TimeS > 3600 * hour)
            {
                simulation.Timeline.Faults.Clear();
                simulation.Timeline.Faults.Add(new Fault((FaultKind)(hour++ % 8), sent.TimeS + 1800, 3));
                sizes.Add(HeapModel.ObjectBytes(simulation.Sensor));
            }
        }

        // The last complaint on the console is kept, so that it is not repeated.
        Assert.InRange(sizes.Max() - sizes.Min(), 0, 144);
        Assert.InRange(right, 0.995 * 7 * Day, 7 * Day);
    }

    /// <summary>Ten minutes at 72 bpm, with faults spread so that they fall on every phase of the beat.</summary>
    private static (int Sent, int Invented) CountIntervals(string kind, int times, double seconds, bool isPolled)
    {
        double everyS = (Math.Floor(700.0 / times) + 1.0 / times) * 60 / 72;
        using var simulation = new Simulation(SyntheticEcg.Steady(72, 600).Counts(), new SimulationOptions
        {
            Faults = [.. Enumerable.Range(0, times).Select(i => new Fault(Fault.ParseKind(kind), 5 + i * everyS, seconds))],
            Capture = isPolled ? CaptureWay.Polled : CaptureWay.Interrupt,
        });
        List<double> intervalsMs = [.. simulation.Readings().SelectMany(reading => reading.IntervalsMs)];
        return (intervalsMs.Count, intervalsMs.Count(ms => Math.Abs(ms - 60_000.0 / 72) > (isPolled ? 30 : 5)));
    }

    private static string? FindFlaw(string text, bool isPolled)
    {
        var fault = Fault.Parse(text);
        using var simulation = new Simulation(
            Steady, new SimulationOptions { Faults = [fault], Capture = isPolled ? CaptureWay.Polled : CaptureWay.Interrupt });
        List<HeartRateReading> readings = simulation.Readings();
        bool hidesSignal = fault.Kind is FaultKind.LeadOff or FaultKind.SpiGarbage or FaultKind.ChipReset or FaultKind.ChipAbsent
            or FaultKind.Exception;

        // Polling may bridge the very peak, which blurs its time.
        double toleranceMs = isPolled ? 30 : 5;
        string? FlawIn(HeartRateReading reading) =>
            reading.IntervalsMs.Any(ms => Math.Abs(ms - 60_000.0 / 72) > toleranceMs) ? "an invented interval"
            : reading.Bpm != 0 && Math.Abs(reading.Bpm - 72) > 1 ? "a wrong rate"
            : hidesSignal && reading.TimeS > fault.StartS + 1 && reading.TimeS < fault.EndS && (reading.HasContact || reading.Bpm > 0)
            ? "contact during the fault"
            : (reading.TimeS < fault.StartS || reading.TimeS > fault.EndS + 2) && !reading.HasContact ? "no contact outside the fault"
            : reading.TimeS > fault.EndS + 4 && reading.TimeS < 45 && reading.Bpm == 0 ? "no rate after the fault"
            : null;

        return !readings.Exists(reading => reading.TimeS > fault.EndS + 4 && reading.TimeS <= fault.EndS + 5.05)
            ? $"{text}: silent after the fault"
            : readings.Select(reading =>
                FlawIn(reading) is string flaw
                ? $"{text}: {flaw} at {reading.TimeS} s: {reading.Bpm}, {string.Join(' ', reading.IntervalsMs)}" : null)
                .FirstOrDefault(flaw => flaw is not null);
    }
}
