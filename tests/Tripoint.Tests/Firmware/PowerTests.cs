using Tripoint.Il;
using Tripoint.Simulator;
using Tripoint.Simulator.Ble;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Firmware;

public class PowerTests
{
    [Theory]
    [InlineData(4200, 100)]
    [InlineData(3840, 50)]
    [InlineData(3680, 10)]
    public void The_battery_level_is_right_despite_the_ADCs_offset_and_noise(int millivolts, int percent)
    {
        using var simulation = new Simulation(SyntheticEcg.Steady(60, 250).Counts(), new SimulationOptions { BatteryMillivolts = millivolts });
        List<int> levels = [simulation.Collector.Services[^1].Characteristics[0].Value[0]];
        levels.AddRange(simulation.Run().Where(sent => sent.Uuid == "2A19").Select(sent => (int)sent.Value[0]));
        Assert.Equal(5, levels.Count);
        Assert.All(levels, level => Assert.InRange(level, percent - 3, percent + 2));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void With_the_leads_off_it_sleeps_stays_off_the_air_and_finds_the_next_wearer(bool isPolled)
    {
        var context = new MeteredContext();
        foreach (double returnS in new[] { 900, 903.3, 906.6, 909.9 })
        {
            (double awakeShare, double lastHeardS, double nextHeardS, double rateS) =
                context.Call<(double, double, double, double)>(LeaveAndReturn, returnS, isPolled);
            Assert.InRange(awakeShare, 0.005, 0.03);
            Assert.InRange(lastHeardS, 318, 322);
            Assert.InRange(nextHeardS - returnS, 0, 13);
            Assert.InRange(rateS - returnS, 0, 18);
        }
    }

    [Fact]
    public void A_start_that_looks_like_a_wake_says_so_and_still_tests_itself()
    {
        List<string> log = [];
        using var simulation = new Simulation(
            SyntheticEcg.Steady(60, 9).Counts(), new SimulationOptions { StartsAsIfWoken = true, Log = (_, line) => log.Add(line) });
        Assert.Contains(simulation.Readings(), reading => reading.Bpm == 60);
        Assert.Equal(["Woke", "Self-test", "Advertising"], log.Select(line => line.Split(' ')[0]));
    }

    [Theory]
    [InlineData("ChipAbsent", false)]
    [InlineData("ChipAbsent", true)]
    [InlineData("SpiGarbage", false)]
    [InlineData("SpiGarbage", true)]
    public void A_look_that_fails_is_tried_again_before_the_next_sleep(string fault, bool isPolled)
    {
        var context = new MeteredContext();
        for (double fromS = 0; fromS < 0.25; fromS += 0.03)
        {
            Assert.Equal(0, context.Call<long>(SleepsAfterAFailedLook, fault, fromS, isPolled));
        }
    }

    [Fact]
    public void A_refused_light_sleep_is_noticed_and_becomes_a_deep_one()
    {
        List<string> log = [];
        using var simulation = new Simulation(SyntheticEcg.Steady(72, 240).Counts(), new SimulationOptions
        {
            Settings = new() { SleepAfterSeconds = 10 },
            Faults = [Fault.Parse("lead-off@10+200")],
            RefusesLightSleep = true,
            Log = (_, line) => log.Add(line),
        });
        Assert.Equal(72, simulation.Readings()[^3].Bpm);
        Assert.InRange(simulation.Power.AsleepUs / 1e6, 160, 200);
        Assert.Contains(log, line => line.StartsWith("Light sleep was refused", StringComparison.Ordinal));
    }

    /// <summary>The wearer is back when the sensor wakes, but the chip fails for a moment. Returns the microseconds slept after that.</summary>
    private static long SleepsAfterAFailedLook(string fault, double fromS, bool isPolled)
    {
        using var simulation = new Simulation(SyntheticEcg.Steady(72, 60).Counts(), new SimulationOptions
        {
            Settings = new() { SleepAfterSeconds = 8 },
            Faults = [Fault.Parse("lead-off@2+26")],
            Capture = isPolled ? CaptureWay.Polled : CaptureWay.Interrupt,
        });
        while (simulation.Timeline.NowS < 28)
        {
            simulation.Turn();
        }

        long asleepUs = simulation.Power.AsleepUs;
        simulation.Timeline.Faults.Add(new Fault(Enum.Parse<FaultKind>(fault), simulation.Timeline.NowS + fromS, 0.2));
        Assert.Equal(72, simulation.Readings()[^3].Bpm);
        return simulation.Power.AsleepUs - asleepUs;
    }

    private static (double, double, double, double) LeaveAndReturn(double returnS, bool isPolled)
    {
        using var simulation = new Simulation(SyntheticEcg.Steady(72, 940).Counts(), new SimulationOptions
        {
            Faults = [new Fault(FaultKind.LeadOff, 20, returnS - 20)],
            Capture = isPolled ? CaptureWay.Polled : CaptureWay.Interrupt,
        });
        List<HeartRateReading> readings = simulation.Readings();
        double lastHeardS = readings.Last(reading => reading.TimeS < returnS).TimeS;
        double nextHeardS = readings.First(reading => reading.TimeS > returnS).TimeS;
        double awakeShare = 1 - simulation.Power.AsleepUs / 1e6 / (nextHeardS - lastHeardS);
        return (awakeShare, lastHeardS, nextHeardS, readings.First(reading => reading.TimeS > returnS && reading.Bpm == 72).TimeS);
    }
}
