using Tripoint.Detection;
using Tripoint.Recordings;
using Tripoint.Scoring;

namespace Tripoint.Bench;

/// <summary>How long a wearer waits for the first rate, from many starts in each record.</summary>
internal static class StartBench
{
    private const int Rate = Beat.SamplesPerSecond;

    public static void Run(Databases data)
    {
        Markdown.Heading("Records", "Starts", "Median wait (s)", "Within 5 s, %", "No rate in 30 s");
        Row("mitdb", Starts(data["mitdb"], 61.37));
        Row("qtdb", Starts(data["qtdb"], 61.37));
        Row("exercise", Starts(data["exercise"], 17.37));
        Row("cudb, the first minute", Starts(data.Unlabelled("cudb"), 3.37));
        Row("cinc2017, legible check records",
            data.HandHeldChecks.Where(check => check.Class != HandHeld.Noise).Select(check => check.Record.Counts));
    }

    public static IEnumerable<int[]> Starts(IEnumerable<LabelledRecord> records, double apartS) => records.SelectMany(record =>
        Enumerable.Range(0, 12).Select(turn => record.Counts.Skip((int)(turn * apartS * Rate)).Take(30 * Rate).ToArray()));

    /// <summary>Until a trusted beat has two intervals behind it, which is when the sensor has a rate.</summary>
    public static double WaitS(int[] counts) =>
        DetectorFeed.RunDefault(counts).Skip(2).Where(beat => beat.IsTrusted).Select(beat => beat.ReportedS)
            .FirstOrDefault(double.PositiveInfinity);

    private static void Row(string name, IEnumerable<int[]> starts)
    {
        List<double> waitsS = [.. starts.AsParallel().Select(WaitS)];
        Markdown.Row(
            name, $"{waitsS.Count:N0}", $"{waitsS.Percentile(50):0.0}",
            $"{Statistics.Percent(waitsS.Count(waitS => waitS <= 5), waitsS.Count):0.0}",
            $"{waitsS.Count(double.IsInfinity)}");
    }
}
