using Tripoint.Simulator;
using Tripoint.Simulator.Ble;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Firmware;

public class RadioTests
{
    private static readonly int[] Ecg = [.. SyntheticEcg.Demo(90).Counts()];

    [Fact]
    public void After_a_connection_that_fails_in_set_up_it_is_soon_visible_again()
    {
        List<HeartRateReading> readings = Sensor.Readings(Ecg, "disconnect@20+5", "connect-fail@25+4");
        Assert.InRange(readings.First(reading => reading.TimeS > 20).TimeS, 29, 36);
    }

    [Fact]
    public void A_day_without_a_central_leaks_little()
    {
        int[] minute = [.. SyntheticEcg.Steady(60, 60).Counts()];
        using var simulation = new Simulation(
            Enumerable.Repeat(minute, 24 * 60).SelectMany(counts => counts), new SimulationOptions { CentralsInRange = 0 });
        Assert.Empty(simulation.Run());
        Assert.InRange(simulation.Collector.LeakedBytes, 1000, 10_000);
    }

    [Fact]
    public void A_second_central_is_not_admitted_by_default() => Assert.All(Hear(centrals: 1), sent => Assert.Equal(0, sent.Central));

    [Theory]
    [InlineData("notify-fail@30+9", true)]
    [InlineData("disconnect@30+9", false)]
    public void Each_of_two_centrals_gets_every_interval_once_whatever_befalls_the_other(string fault, bool firstGetsAll)
    {
        List<int> all = [.. Sensor.Readings(Ecg).SelectMany(reading => reading.Intervals)];
        List<Notification> heard = Hear(centrals: 2, fault);
        List<int> Intervals(int central) =>
            [.. heard.Where(sent => sent.Central == central).SelectMany(sent => HeartRateReading.Decode(sent).Intervals)];

        Assert.Equal(firstGetsAll, all.SequenceEqual(Intervals(0)));
        Assert.InRange(Intervals(1).Count, all.Count - 4, all.Count);
        Assert.Equal(all.TakeLast(Intervals(1).Count), Intervals(1));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void Other_numbers_of_centrals_are_refused(int centrals) =>
        Assert.Equal("Centrals must be 1 or 2.", Assert.Throws<ArgumentException>(() => Hear(centrals)).Message);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Bonding_is_a_setting(bool bonding)
    {
        using var simulation = new Simulation([], new SimulationOptions { Settings = new() { Bonding = bonding } });
        Assert.Equal(bonding, simulation.Collector.AllowsBonding);
    }

    private static List<Notification> Hear(int centrals, params string[] faults)
    {
        using var simulation = new Simulation(
            Ecg, new SimulationOptions
            {
                Settings = new() { Centrals = centrals },
                CentralsInRange = 2,
                Faults = [.. faults.Select(Fault.Parse)]
            });
        return [.. simulation.Run().Where(sent => sent.IsHeartRate)];
    }
}
