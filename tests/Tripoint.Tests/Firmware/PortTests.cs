using Tripoint.Hal;
using Tripoint.Hal.Ble;
using Tripoint.Monitor;
using Tripoint.Simulator;
using Tripoint.Simulator.Ble;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Firmware;

/// <summary>Someone else's port, through the constructors of <see cref="Board"/> that name no abilities.</summary>
public class PortTests
{
    [Fact]
    public void Adapters_that_have_the_abilities_keep_them()
    {
        using var simulation = new Simulation([], new SimulationOptions());
        Board full = simulation.Board;
        var board = new Board(full.Clock, full.Port, full.Capture, full.Gatt, full.Power, full.Log);
        Assert.Same(simulation.Collector, board.Links);
        Assert.Same(simulation.Power, board.LightSleep);
    }

    [Fact]
    public void Plain_adapters_give_a_working_sensor_that_says_what_it_lacks()
    {
        List<string> log = [];
        using var simulation = new Simulation(
            SyntheticEcg.Steady(72, 99).Counts(),
            new SimulationOptions { Faults = [Fault.Parse("lead-off@10+80")], WantsLiveEcg = true, Log = (_, line) => log.Add(line) });
        Board full = simulation.Board;
        var plain = new Plain(full.Gatt, full.Power);
        var board = new Board(full.Clock, full.Port, full.Capture, plain, plain, full.Log);
        var settings = new SensorSettings { Centrals = 2, LiveEcg = true, SleepAfterSeconds = 5 };
        simulation.Collector.PowerDown();

        new HeartRateSensor(board, settings).Run();
        new HeartRateSensor(board, settings).Run();

        Assert.Contains(simulation.Collector.Received, sent => sent.IsHeartRate && HeartRateReading.Decode(sent).Bpm == 72);
        Assert.Contains(simulation.Collector.Received, sent => sent.Uuid == Monitor.Live.LiveService.Ecg);
        Assert.Contains("This board admits only one central at a time.", log);
        Assert.StartsWith("Light sleep was refused", log[^1]);
    }

    private sealed class Plain(IGattServer gatt, IPower power) : IGattServer, IPower
    {
        public bool HasBatteryGauge => false;

        public bool WokeFromSleep => power.WokeFromSleep;

        public int ReadBatteryMillivolts() => throw new NotSupportedException();

        public void DeepSleep(int seconds) => power.DeepSleep(seconds);

        public void AddService(string uuid) => gatt.AddService(uuid);

        public void AddConstant(string uuid, byte[] value) => gatt.AddConstant(uuid, value);

        public INotifier AddNotifier(string uuid, bool isReadable) => gatt.AddNotifier(uuid, isReadable);

        public void StartAdvertising(string name, int appearance) => gatt.StartAdvertising(name, appearance);
    }
}
