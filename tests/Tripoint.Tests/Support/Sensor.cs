using Tripoint.Recordings;
using Tripoint.Scoring;
using Tripoint.Simulator;
using Tripoint.Simulator.Ble;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Support;

/// <summary>Short ways to run the detector, or the whole sensor, on a signal.</summary>
internal static class Sensor
{
    public static List<HeartRateReading> Readings(this Simulation simulation) =>
        [.. simulation.Run().Where(sent => sent.IsHeartRate).Select(HeartRateReading.Decode)];

    public static List<HeartRateReading> Readings(IEnumerable<int> counts, params string[] faults)
    {
        using var simulation = new Simulation(counts, new SimulationOptions { Faults = [.. faults.Select(Fault.Parse)] });
        return simulation.Readings();
    }

    public static Tally Score(this SyntheticEcg ecg, IEnumerable<int>? counts = null, Func<double, bool>? counted = null) => BeatScore.Of(
        "",
        Labels.At(ecg.Beats.Select(beat => beat.TimeS).Where(counted ?? (_ => true))),
        DetectorFeed.RunDefault(counts ?? ecg.Counts()).Where(beat => counted?.Invoke(beat.TimeS) ?? true)).Tally;

    public static void AssertFlawless(this Tally tally) =>
        Assert.True(tally is { Tp: > 0, Fn: 0, Fp: 0 }, $"{tally.Tp} found, {tally.Fn} missed, {tally.Fp} false");

    public static IEnumerable<HeartRateReading> Between(this IEnumerable<HeartRateReading> readings, double fromS, double toS)
    {
        List<HeartRateReading> chosen = [.. readings.Where(reading => reading.TimeS >= fromS && reading.TimeS < toS)];
        Assert.NotEmpty(chosen);
        return chosen;
    }
}
