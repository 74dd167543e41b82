using Tripoint.Detection;
using Tripoint.Il;
using Tripoint.Recordings;
using Tripoint.Scoring;
using Tripoint.Simulator;

namespace Tripoint.Bench;

/// <summary>A board, and what is asked of it.</summary>
/// <param name="IsPolled">As on a stock image, rather than by the interrupt.</param>
/// <param name="HasPsram">With that memory's slower timing.</param>
/// <param name="Streams">How many centrals take the live ECG.</param>
/// <param name="IsHead">With the detector for the head.</param>
internal sealed record CaptureLoad(bool IsPolled = true, bool HasPsram = false, int Streams = 0, bool IsHead = false);

internal sealed record CaptureCost(
    BeatScore Score, double LostPercent, double BridgedPercent, double GarbageBytesPerSecond, double InstructionsPerSample);

/// <summary>Both ways of capture, under the simulator's model of the interpreter's timing.</summary>
internal static class CaptureBench
{
    /// <summary>The chip's oscillator is not the ESP32's. For polling, the two slide past each other.</summary>
    private const double ChipClockError = 0.005;

    private static readonly (string Name, string Database, CaptureLoad Load)[] Rows =
    [
        ("Interrupt", "mitdb", new(IsPolled: false)),
        ("Polled", "mitdb", new()),
        ("Polled", "nstdb", new()),
        ("Polled", "head", new(IsHead: true)),
        ("Polled, PSRAM", "mitdb", new(HasPsram: true)),
        ("Polled, live ECG", "mitdb", new(Streams: 1)),
        ("Polled, live ECG", "nstdb", new(Streams: 1)),
        ("Polled, live ECG, PSRAM", "mitdb", new(HasPsram: true, Streams: 1)),
        ("Polled, live ECG to two", "mitdb", new(Streams: 2)),
        ("Polled, live ECG to two, PSRAM", "nstdb", new(HasPsram: true, Streams: 2)),
    ];

    public static void Run(Databases data)
    {
        Markdown.Heading("Capture", "Records", "Lost %", "Bridged %", "F1 %", "RR error, p95 (ms)", "Garbage (bytes/s)", "IL a sample");
        foreach ((string name, string database, CaptureLoad load) in Rows)
        {
            CaptureCost cost = Measure(data[database], load);
            Markdown.Row(
                name, database, $"{cost.LostPercent:0.00}", $"{cost.BridgedPercent:0.00}", $"{cost.Score.Tally.F1:0.00}",
                $"{cost.Score.RrErrorsMs.Percentile(95):0.0}", $"{cost.GarbageBytesPerSecond:N0}", $"{cost.InstructionsPerSample:0}");
        }
    }

    public static CaptureCost Measure(IReadOnlyList<LabelledRecord> records, CaptureLoad load)
    {
        using ThreadLocal<MeteredContext> contexts = new(() => new MeteredContext());
        List<(List<double> BeatsS, long[] Totals)> runs = [.. records.AsParallel().AsOrdered().Select(record =>
            contexts.Value!.Call<(List<double>, long[])>(Simulate, record.Counts, load.IsPolled, load.HasPsram, load.Streams, load.IsHead))];
        double samples = records.Sum(record => (double)record.Counts.Length);
        double PerSample(int total) => runs.Sum(run => run.Totals[total]) / samples;

        return new CaptureCost(
            BeatScore.Total($"{load}", [.. records.Zip(runs, (record, run) =>
                BeatScore.Of(record.Name, record.Labels, run.BeatsS.Select(timeS => new DetectedBeat(timeS, double.NaN, 100, 100, false))))]),
            100 * PerSample(0),
            100 * PerSample(1),
            Beat.SamplesPerSecond * PerSample(2),
            PerSample(3));
    }

    private static (List<double> BeatsS, long[] Totals) Simulate(int[] counts, bool isPolled, bool hasPsram, int streams, bool isHead)
    {
        var tap = new Tap(isHead);
        using var simulation = new Simulation(counts, new SimulationOptions
        {
            Capture = isPolled ? CaptureWay.Polled : CaptureWay.Interrupt,
            ChipClockError = isPolled ? ChipClockError : 0,
            Timing = hasPsram ? BoardTiming.Psram : BoardTiming.InternalRam,
            Settings = new() { Detector = tap.Attach, LiveEcg = streams > 0, Centrals = Math.Max(1, streams) },
            CentralsInRange = Math.Max(1, streams),
            WantsLiveEcg = true,
        });
        _ = simulation.Run().LastOrDefault();

        // Polling begins a few milliseconds after the recording does, which the 150 ms of the matching absorbs.
        return (tap.BeatsS, [simulation.SamplesLost, simulation.SamplesBridged, simulation.Clock.GarbageBytes, simulation.Clock.Instructions]);
    }

    private sealed class Tap(bool isHead) : IBeatListener
    {
        private IBeatListener? _monitor;

        public List<double> BeatsS { get; } = [];

        public IBeatDetector Attach(IBeatListener monitor)
        {
            _monitor = monitor;
            return isHead ? new HeadDetector(this) : new TripointDetector(this);
        }

        public void OnBeat(Beat beat)
        {
            BeatsS.Add(DetectedBeat.From(beat).TimeS);
            _monitor?.OnBeat(beat);
        }
    }
}
