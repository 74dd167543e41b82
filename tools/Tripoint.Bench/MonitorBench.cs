using Tripoint.Monitor;
using Tripoint.Scoring;
using Tripoint.Simulator;
using Tripoint.Simulator.Ble;

namespace Tripoint.Bench;

/// <summary>What the whole sensor sends, and what it withholds.</summary>
internal static class MonitorBench
{
    public static void Run(Databases data)
    {
        Markdown.Heading("Input", "Notifications with a rate, %", "Of those, within 5 bpm of the labels, %");
        foreach (string name in new[] { "mitdb", "nstdb", "exercise" })
        {
            RateScore score = Score(data[name]);
            Markdown.Row(name, $"{score.SentPercent:0.00}", $"{score.RightPercent:0.00}");
        }

        RateScore even = ScoreWhereLabelsAreEven(data["exercise"]);
        Markdown.Row("exercise, where its labels are even", $"{even.SentPercent:0.00}", $"{even.RightPercent:0.00}");
        foreach (string name in new[] { "bw", "ma", "em" })
        {
            Markdown.Row($"{name} noise alone, first and second signal",
                $"{SentPercent(data.Noise(name)):0.00}, {SentPercent(data.Noise(name, 1)):0.00}", "");
        }

        Markdown.Row("not-ecg", $"{Score(data.Unlabelled("not-ecg")).SentPercent:0.00}", "");
        Markdown.Row("treadmill, each signal",
            string.Join(", ", data.Unlabelled("treadmill").Select(record => $"{SentPercent(record.Counts):0.0}")), "");
    }

    public static RateScore Score(IEnumerable<LabelledRecord> records) =>
        RateScore.Sum(records.AsParallel().Select(record => RateScore.Of(record.Labels, Rates(record.Counts))));

    /// <summary>For sinus rhythm with faulty labels.</summary>
    public static RateScore ScoreWhereLabelsAreEven(IEnumerable<LabelledRecord> records) => RateScore.Sum(records.AsParallel()
        .Select(record => RateScore.Of(record.Labels, Rates(record.Counts).Where(rate => AreEven(record.Labels, rate.TimeS)))));

    public static double? SentPercent(IEnumerable<int> counts) => RateScore.Of(Labels.At([]), Rates(counts)).SentPercent;

    public static List<(double TimeS, int Bpm)> Rates(IEnumerable<int> counts, BodyLocation location = BodyLocation.Chest)
    {
        using var simulation = new Simulation(counts, new SimulationOptions { Settings = new() { Location = location } });
        return [.. simulation.Run().Where(sent => sent.IsHeartRate).Select(HeartRateReading.Decode)
            .Select(reading => (reading.TimeS, reading.Bpm))];
    }

    /// <summary>Whether labels cover the last 7 s and the next one, and none of their intervals is a third longer than another.</summary>
    private static bool AreEven(Labels labels, double nowS)
    {
        List<double> timesS = [.. labels.Beats.Select(beat => beat.TimeS).Where(timeS => timeS > nowS - 7 && timeS < nowS + 1)];
        List<double> lengthsS = [.. timesS.Skip(1).Zip(timesS, (end, start) => end - start)];
        return lengthsS.Sum() > 6 && 3 * lengthsS.Max() < 4 * lengthsS.Min();
    }
}
