using Tripoint.Bench;
using Tripoint.Il;
using Tripoint.Monitor;
using Tripoint.Monitor.Live;
using Tripoint.Simulator;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Firmware;

/// <summary>Polling under load, in the simulator's model of the interpreter's timing.</summary>
public class SlicingTests
{
    [NeedsTheory("mitdb/", "nstdb/")]
    [InlineData(0, false, 1)]
    [InlineData(1, false, 1.5)]
    [InlineData(1, true, 3)]
    [InlineData(2, false, 3)]
    public void Noise_and_the_live_ECG_cost_few_samples(int streams, bool hasPsram, double mostBridgedPercent) => Assert.All(
        Needs.Databases["mitdb"].Concat(Needs.Databases["nstdb"]).Where(record => record.Name is "203" or "118e_6"),
        record =>
        {
            CaptureCost cost = CaptureBench.Measure(
                [record with { Counts = record.Counts[..150_000] }], new CaptureLoad(HasPsram: hasPsram, Streams: streams));
            Assert.Equal(0, cost.LostPercent);
            Assert.InRange(cost.BridgedPercent, 0.1, mostBridgedPercent);
        });

    [Theory]
    [InlineData(false, 1)]
    [InlineData(false, 2)]
    [InlineData(true, 2)]
    public void Alone_on_the_interpreter_the_sensor_misses_no_poll_and_streams_every_sample(bool isHead, int centrals)
    {
        (long bridged, int packets) = new MeteredContext().Call<(long, int)>(StreamAlone, isHead, centrals);
        Assert.Equal(0, bridged);
        Assert.InRange(packets, centrals * 50 * 250 / 6 - 10, centrals * 50 * 250 / 6 + 10);
    }

    /// <summary>Counts over 50 s, from when the radio has started and the centrals have connected.</summary>
    private static (long, int) StreamAlone(bool isHead, int centrals)
    {
        using var simulation = new Simulation(SyntheticEcg.Demo(70).Counts(), new SimulationOptions
        {
            Settings = new() { LiveEcg = true, Centrals = centrals, Location = isHead ? BodyLocation.Headset : BodyLocation.Chest },
            Capture = CaptureWay.Polled,
            Timing = BoardTiming.InternalRam with { OtherThreadEveryUs = long.MaxValue },
            CentralsInRange = centrals,
            WantsLiveEcg = true,
        });
        List<long> bridged = [.. simulation.Run().Where(sent => sent is { Uuid: LiveService.Ecg, TimeS: >= 10.5 and < 60.5 })
            .Select(_ => simulation.SamplesBridged)];
        return (bridged[^1] - bridged[0], bridged.Count);
    }
}
