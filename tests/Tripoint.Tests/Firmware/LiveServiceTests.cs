using System.Buffers.Binary;
using Tripoint.Il;
using Tripoint.Monitor.Live;
using Tripoint.Simulator;
using Tripoint.Simulator.Ble;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Firmware;

public class LiveServiceTests
{
    private static readonly SyntheticEcg Ecg = SyntheticEcg.Demo(60) with { OffsetMv = -100 };

    [Fact]
    public void It_is_absent_unless_the_settings_turn_it_on()
    {
        using var simulation = new Simulation(Ecg.Counts(), new SimulationOptions { WantsLiveEcg = true });
        Assert.All(simulation.Run(), sent => Assert.Equal(4, sent.Uuid.Length));
        Assert.DoesNotContain(simulation.Collector.Services, service => service.Uuid == LiveService.Service);
    }

    [Fact]
    public void Every_sample_arrives_in_numbered_packets_of_20_bytes()
    {
        List<byte[]> packets = Sent(LiveService.Ecg, "stall@10+1");
        Assert.All(packets.Index(), packet =>
            Assert.Equal((20, 6 * packet.Index), (packet.Item.Length, (int)BinaryPrimitives.ReadUInt16LittleEndian(packet.Item))));
        Assert.Equal(Ecg.Counts(), packets.SelectMany(packet => packet[2..].Chunk(3))
            .Select(bytes => bytes[0] | (bytes[1] << 8) | ((sbyte)bytes[2] << 16)).Take(15_000));
    }

    [Fact]
    public void A_loss_shows_in_the_sequence_and_in_the_status()
    {
        List<int> numbers = [.. Sent(LiveService.Ecg, "chip-reset@10+2").Select(packet => (int)BinaryPrimitives.ReadUInt16LittleEndian(packet))];
        int jump = Assert.Single(numbers.Zip(numbers.Skip(1), (earlier, later) => later - earlier), step => step != 6);
        byte[] status = Sent(LiveService.Status, "chip-reset@10+2")[^1];
        Assert.InRange(jump, 500, 750);
        Assert.InRange(jump - BinaryPrimitives.ReadInt32LittleEndian(status.AsSpan(7)), 6, 61);
        Assert.Equal((13, 0, 1), (status.Length, status[4], status[11]));
    }

    [Fact]
    public void Beats_come_with_their_confidence_and_then_their_kind()
    {
        List<byte[]> events = Sent(LiveService.Events);
        Assert.All(events.Where(bytes => bytes[0] == 1).Zip(Ecg.Beats), pair =>
            Assert.True(Math.Abs(BinaryPrimitives.ReadInt32LittleEndian(pair.First.AsSpan(1)) - 250 * pair.Second.TimeS) < 2
                && pair.First[6] > 50));
        Assert.Equal([3, 2, 3], events.Where(bytes => bytes[0] == 2 && bytes[5] > 1).Select(bytes => (int)bytes[5]));
        Assert.Equal([(1, 1), (1, 0)], events.Where(bytes => bytes[0] == 3).Select(bytes => ((int)bytes[5], (int)bytes[6])));
    }

    [Fact]
    public void It_costs_only_the_rhythm_unsubscribed_and_never_delays_a_heart_rate()
    {
        var context = new MeteredContext();
        (long Instructions, List<double> TimesS) Simulate(bool offers, bool wants) => context.Call<(long, List<double>)>(Metered, offers, wants);

        var (off, idle, streaming) = (Simulate(false, false), Simulate(true, false), Simulate(true, true));
        Assert.InRange(idle.Instructions - off.Instructions, 15_000, 30 * 15_000);
        Assert.Equal(off.TimesS.Count, streaming.TimesS.Count);

        // The two runs collect garbage at different moments, which moves a few notifications by a tick either way.
        Assert.InRange(
            streaming.TimesS.Zip(off.TimesS, (later, earlier) => later - earlier).Order().ElementAt(off.TimesS.Count / 2), -0.001, 0.001);
    }

    private static (long, List<double>) Metered(bool offers, bool wants)
    {
        using var simulation = new Simulation(
            Ecg.Counts(), new SimulationOptions { Settings = new() { LiveEcg = offers }, WantsLiveEcg = wants });
        List<double> timesS = [.. simulation.Readings().Select(reading => reading.TimeS)];
        return (simulation.Clock.Instructions, timesS);
    }

    private static List<byte[]> Sent(string uuid, params string[] faults)
    {
        using var simulation = new Simulation(
            Ecg.Counts(),
            new SimulationOptions { Settings = new() { LiveEcg = true }, WantsLiveEcg = true, Faults = [.. faults.Select(Fault.Parse)] });
        return [.. simulation.Run().Where((Notification sent) => sent.Uuid == uuid).Select(sent => sent.Value)];
    }
}
