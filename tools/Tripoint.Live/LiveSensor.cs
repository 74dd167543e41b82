using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using System.Threading.Channels;
using Tripoint.Detection;
using Tripoint.Monitor;
using Tripoint.Recordings;
using Tripoint.Simulator;
using Tripoint.Simulator.Ble;

namespace Tripoint.Live;

/// <summary>Runs the simulated sensor in step with the wall clock, and passes what it sends to every open page.</summary>
internal sealed class LiveSensor(IEnumerable<int> counts, BodyLocation location) : IDisposable
{
    public const int MostListeners = 16;

    /// <summary>About twenty seconds. A page that falls further behind loses packets, and shows that as a gap.</summary>
    private const int Backlog = 1000;

    private readonly Simulation _simulation = new(
        Repeat(counts), new SimulationOptions { Settings = new() { LiveEcg = true, Location = location }, WantsLiveEcg = true });
    private readonly ConcurrentDictionary<Channel<string>, bool> _knowsOfLink = [];
    private readonly ConcurrentQueue<(FaultKind Kind, double Seconds)> _requestedFaults = [];

    /// <summary>Returns null if too many pages are open.</summary>
    public Channel<string>? Listen()
    {
        var channel = Channel.CreateBounded<string>(new BoundedChannelOptions(Backlog) { FullMode = BoundedChannelFullMode.DropOldest });
        return _knowsOfLink.Count < MostListeners && _knowsOfLink.TryAdd(channel, false) ? channel : null;
    }

    public void Leave(Channel<string> channel) => _knowsOfLink.TryRemove(channel, out _);

    public void Inject(FaultKind kind, double seconds) => _requestedFaults.Enqueue((kind, seconds));

    public async Task PlayAsync(CancellationToken stopping)
    {
        Timeline timeline = _simulation.Timeline;
        var wall = Stopwatch.StartNew();
        while (true)
        {
            while (_requestedFaults.TryDequeue(out (FaultKind Kind, double Seconds) request))
            {
                timeline.Faults.RemoveAll(fault => fault.EndS < timeline.NowS - 60);
                timeline.Faults.Add(new Fault(request.Kind, timeline.NowS, request.Seconds));
            }

            _simulation.Turn();
            await Task.Delay(TimeSpan.FromSeconds(Math.Max(0, timeline.NowS - wall.Elapsed.TotalSeconds)), stopping);
            Publish();
        }
    }

    public void Dispose() => _simulation.Dispose();

    /// <summary>The recording starts again after a second with the leads off, so that the join is not taken for a beat.</summary>
    private static IEnumerable<int> Repeat(IEnumerable<int> counts) =>
        Enumerable.Repeat(counts.Concat(Enumerable.Repeat(Adc.Missing, Beat.SamplesPerSecond)), int.MaxValue).SelectMany(pass => pass);

    private static string Value(string uuid, byte[] value) => JsonSerializer.Serialize(new { uuid, hex = Convert.ToHexStringLower(value) });

    private void Publish()
    {
        Collector collector = _simulation.Collector;
        bool isConnected = collector.IsConnected;
        List<string> values = [.. collector.Received.Select(sent => Value(sent.Uuid, sent.Value))];
        collector.Received.Clear();

        // On connecting, a central reads what can be read before anything is notified.
        IEnumerable<string> reads = collector.Services.SelectMany(service => service.Characteristics)
            .Where(characteristic => characteristic.IsReadable && isConnected)
            .Select(characteristic => Value(characteristic.Uuid, characteristic.Value));
        foreach ((Channel<string> channel, bool knowsOfLink) in _knowsOfLink)
        {
            bool hasChanged = knowsOfLink != isConnected && _knowsOfLink.TryUpdate(channel, isConnected, knowsOfLink);
            foreach (string message in hasChanged ? [JsonSerializer.Serialize(new { connected = isConnected }), .. reads, .. values] : values)
            {
                channel.Writer.TryWrite(message);
            }
        }
    }
}
