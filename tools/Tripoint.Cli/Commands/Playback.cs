using Tripoint.Detectors;
using Tripoint.Il;
using Tripoint.Monitor;
using Tripoint.Simulator;
using Tripoint.Simulator.Ble;

namespace Tripoint.Cli.Commands;

/// <summary>
/// One run of the simulated sensor. What polling loses depends on how long each instruction takes, so then it runs in the copy of the
/// firmware that counts them. Only the framework's types can pass to that copy and back.
/// </summary>
internal sealed record Playback(string Detector, bool IsHead, bool IsPolled, bool HasPsram, bool IsLive, string[] Faults)
{
    private readonly long[] _totals = new long[3];

    public long SamplesLost => _totals[0];

    public long SamplesBridged => _totals[1];

    public long Restarts => _totals[2];

    /// <summary>The Heart Rate Measurements. The totals are known once all have been read.</summary>
    public IEnumerable<Notification> Run(IEnumerable<int> counts, Stream? btsnoop, Action<double, string> log)
    {
        (string, bool, bool, bool, bool, string[]) settings = (Detector, IsHead, IsPolled, HasPsram, IsLive, Faults);
        IEnumerable<(double TimeS, string Uuid, byte[] Value)> sent = IsPolled
            ? new MeteredContext().Call<IEnumerable<(double, string, byte[])>>(Play, settings, counts, btsnoop, log, _totals)
            : Play(settings, counts, btsnoop, log, _totals);
        return sent.Select(one => new Notification(one.TimeS, one.Uuid, one.Value)).Where(one => one.IsHeartRate);
    }

    private static IEnumerable<(double TimeS, string Uuid, byte[] Value)> Play(
        (string Detector, bool IsHead, bool IsPolled, bool HasPsram, bool IsLive, string[] Faults) settings,
        IEnumerable<int> counts,
        Stream? btsnoop,
        Action<double, string> log,
        long[] totals)
    {
        using var simulation = new Simulation(counts, new SimulationOptions
        {
            Settings = new SensorSettings
            {
                Location = settings.IsHead ? BodyLocation.Headset : BodyLocation.Chest,
                Detector = DetectorCatalog.Find(settings.Detector, settings.IsHead).Create!.Invoke,
                LiveEcg = settings.IsLive,
            },
            WantsLiveEcg = settings.IsLive,
            Capture = settings.IsPolled ? CaptureWay.Polled : CaptureWay.Interrupt,
            Timing = settings.HasPsram ? BoardTiming.Psram : BoardTiming.InternalRam,
            Faults = [.. settings.Faults.Select(Fault.Parse)],
            Log = log,
            Btsnoop = btsnoop,
        });
        foreach (Notification sent in simulation.Run())
        {
            yield return (sent.TimeS, sent.Uuid, sent.Value);
        }

        (totals[0], totals[1], totals[2]) = (simulation.SamplesLost, simulation.SamplesBridged, simulation.Restarts);
    }
}
