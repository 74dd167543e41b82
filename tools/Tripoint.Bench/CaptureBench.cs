using Tripoint.Detection;
using Tripoint.Il;
using Tripoint.Recordings;
using Tripoint.Scoring;
using Tripoint.Simulator;

namespace Tripoint.Bench;

internal sealed record CaptureCost(
    BeatScore Score, double LostPercent, double BridgedPercent, double GarbageBytesPerSecond, double InstructionsPerSample);

/// <summary>Both ways of capture on mitdb, under the simulator's model of the interpreter's timing.</summary>
internal static class CaptureBench
{
    /// <summary>The chip's oscillator is not the ESP32's. For polling, the two slide past each other.</summary>
    private const double ChipClockError = 0.005;

    public static void Run(Databases data)
    {
        Markdown.Heading("Capture", "Lost %", "Bridged %", "F1 %", "RR error, p95 (ms)", "Garbage (bytes/s)", "IL a sample, whole firmware");
        (string, CaptureWay, bool)[] boards =
            [("Interrupt", CaptureWay.Interrupt, false), ("Polled", CaptureWay.Polled, false), ("Polled, PSRAM", CaptureWay.Polled, true)];
        foreach ((string name, CaptureWay way, bool hasPsram) in boards)
        {
            CaptureCost cost = Measure(data["mitdb"], way, hasPsram);
            Markdown.Row(
                name, $"{cost.LostPercent:0.00}", $"{cost.BridgedPercent:0.00}", $"{cost.Score.Tally.F1:0.00}",
                $"{cost.Score.RrErrorsMs.Percentile(95):0.0}", $"{cost.GarbageBytesPerSecond:N0}", $"{cost.InstructionsPerSample:0}");
        }
    }

    public static CaptureCost Measure(IReadOnlyList<LabelledRecord> records, CaptureWay way, bool hasPsram)
    {
        using ThreadLocal<MeteredContext> contexts = new(() => new MeteredContext());
        List<(List<double> BeatsS, long[] Totals)> runs = [.. records.AsParallel().AsOrdered().Select(record =>
            contexts.Value!.Call<(List<double>, long[])>(Simulate, record.Counts, way == CaptureWay.Polled, hasPsram))];
        double samples = records.Sum(record => (double)record.Counts.Length);
        double PerSample(int total) => runs.Sum(run => run.Totals[total]) / samples;

        return new CaptureCost(
            BeatScore.Total($"{way}", [.. records.Zip(runs, (record, run) =>
                BeatScore.Of(record.Name, record.Labels, run.BeatsS.Select(timeS => new DetectedBeat(timeS, double.NaN, 100, 100, false))))]),
            100 * PerSample(0),
            100 * PerSample(1),
            Beat.SamplesPerSecond * PerSample(2),
            PerSample(3));
    }

    private static (List<double> BeatsS, long[] Totals) Simulate(int[] counts, bool isPolled, bool hasPsram)
    {
        var tap = new Tap();
        using var simulation = new Simulation(counts, new SimulationOptions
        {
            Capture = isPolled ? CaptureWay.Polled : CaptureWay.Interrupt,
            ChipClockError = isPolled ? ChipClockError : 0,
            Timing = hasPsram ? BoardTiming.Psram : BoardTiming.InternalRam,
            Settings = new() { Detector = tap.Attach },
        });
        _ = simulation.Run().LastOrDefault();

        // Polling begins a few milliseconds after the recording does, which the 150 ms of the matching absorbs.
        return (tap.BeatsS, [simulation.SamplesLost, simulation.SamplesBridged, simulation.Clock.GarbageBytes, simulation.Clock.Instructions]);
    }

    private sealed class Tap : IBeatListener
    {
        private IBeatListener? _monitor;

        public List<double> BeatsS { get; } = [];

        public TripointDetector Attach(IBeatListener monitor)
        {
            _monitor = monitor;
            return new TripointDetector(this);
        }

        public void OnBeat(Beat beat)
        {
            BeatsS.Add(DetectedBeat.From(beat).TimeS);
            _monitor?.OnBeat(beat);
        }
    }
}
