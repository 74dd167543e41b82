using System.Diagnostics;
using System.Globalization;
using Tripoint.Recordings;
using Tripoint.Scoring;

namespace Tripoint.Bench;

/// <summary>
/// Time and peak memory of the installed command line, on recordings made from mitdb 100. TRIPOINT_TOOL names another program than
/// "tripoint", TRIPOINT_BASELINE an earlier release to compare with, and TRIPOINT_PYTHON a Python that has NumPy.
/// </summary>
internal static class ScaleBench
{
    private const double RecordHours = 650_000 / 360.0 / 3600;
    private const int Runs = 5;

    public static void Run(Databases data)
    {
        string tool = Environment.GetEnvironmentVariable("TRIPOINT_TOOL") ?? "tripoint";
        string? baseline = Environment.GetEnvironmentVariable("TRIPOINT_BASELINE");
        string? python = Environment.GetEnvironmentVariable("TRIPOINT_PYTHON");
        DirectoryInfo folder = Directory.CreateTempSubdirectory("tripoint-scale");
        try
        {
            string PathOf(string name) => Path.Combine(folder.FullName, name);
            var record = LabelledRecord.Load(data.PathOf("mitdb/100.hea"));
            Markdown.Heading("Command", "Seconds", "Peak memory (MB)", "Ratio");

            WriteTable(PathOf("short.csv"), record.Counts, seconds: 30);
            string[] analyzeShort = ["analyze", PathOf("short.csv")];
            double? Baseline(string name, string[] arguments) => baseline is null ? null : Row($"{name}, by the baseline", baseline, arguments);
            Row("analyze, 30 s of a table", tool, analyzeShort, Baseline("analyze, 30 s of a table", analyzeShort));

            WriteTable(PathOf("long.csv"), record.Counts, seconds: 4 * 3600);
            double? loadS = python is null ? null : TimeLoadtxt(python, PathOf("long.csv"));
            Row("detect, 4 hours of a table", tool, ["detect", PathOf("long.csv"), "--format", "json"], loadS);

            string[] detectLong = ["detect", PathOf("long.hea"), "--format", "json"];
            WriteRecord(PathOf("long.hea"), File.ReadAllBytes(data.PathOf("mitdb/100.dat")), hours: 24);
            double dayS = Row("detect, a day of WFDB", tool, detectLong, Baseline("detect, a day of WFDB", detectLong));
            Row("analyze --html, that day", tool, ["analyze", PathOf("long.hea"), "--html", PathOf("long.html")], dayS);
            WriteRecord(PathOf("long.hea"), File.ReadAllBytes(data.PathOf("mitdb/100.dat")), hours: 240);
            Row("detect, ten days of WFDB", tool, detectLong, runs: 3);

            WriteList(PathOf("list.txt"), record.Labels);
            Row($"analyze, {Limits.Intervals:N0} intervals", tool, ["analyze", PathOf("list.txt")], runs: 1);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    public static void WriteTable(string path, int[] counts, int seconds) => File.WriteAllLines(path, Enumerable.Range(0, 250 * seconds)
        .Select(i => string.Create(CultureInfo.InvariantCulture, $"{i / 250.0:0.000},{counts[i % counts.Length] / Adc.CountsPerMillivolt:0.000}"))
        .Prepend("time_s,ecg_mv"));

    private static void WriteList(string path, Labels labels) => File.WriteAllLines(path, Enumerable.Range(0, Limits.Intervals)
        .Select(i => i % (labels.Beats.Count - 1)).Select(i => $"{1000 * (labels.Beats[i + 1].TimeS - labels.Beats[i].TimeS):0}"));

    private static void WriteRecord(string header, byte[] signals, int hours)
    {
        File.WriteAllText(header, "long 2 360\nlong.dat 212 200 11 1024\nlong.dat 212 200 11 1024\n");
        using FileStream stream = File.Create(Path.ChangeExtension(header, ".dat"));
        for (int copy = 0; copy * RecordHours < hours; copy++)
        {
            stream.Write(signals);
        }
    }

    /// <summary>The call alone, without Python's start-up.</summary>
    private static double TimeLoadtxt(string python, string path)
    {
        const string Script =
            "import numpy, sys, time; t = time.time(); numpy.loadtxt(sys.argv[1], delimiter=',', skiprows=1); print(time.time() - t)";
        double seconds = Enumerable.Range(0, Runs).Select(_ => double.Parse(Time(python, ["-c", Script, path]).Output, CultureInfo.InvariantCulture))
            .Percentile(50)!.Value;
        Markdown.Row("numpy.loadtxt, 4 hours of a table", $"{seconds:0.00}", "", "");
        return seconds;
    }

    /// <summary>Prints the median of some runs, and its ratio to the row above where that is given.</summary>
    private static double Row(string name, string program, string[] arguments, double? aboveS = null, int runs = Runs)
    {
        List<(double Seconds, long PeakBytes, string Output)> timed = [.. Enumerable.Range(0, runs).Select(_ => Time(program, arguments))];
        double seconds = timed.Select(run => run.Seconds).Percentile(50)!.Value;
        Markdown.Row(name, $"{seconds:0.00}", $"{timed.Max(run => run.PeakBytes) / 1e6:0}", $"{seconds / aboveS:0.00}");
        return seconds;
    }

    private static (double Seconds, long PeakBytes, string Output) Time(string program, string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using Process process = Start(program, arguments);
        (Task<string> firstLine, Task<string> errors) = (FirstLine(process.StandardOutput), process.StandardError.ReadToEndAsync());
        long peak = 0;
        while (!process.WaitForExit(50))
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It ended between the two calls.
            }
        }

        return process.ExitCode == 0 ? (clock.Elapsed.TotalSeconds, peak, firstLine.Result) : throw new InputException(errors.Result);
    }

    private static async Task<string> FirstLine(StreamReader output)
    {
        string line = await output.ReadLineAsync() ?? "";
        await output.BaseStream.CopyToAsync(Stream.Null);
        return line;
    }

    private static Process Start(string program, string[] arguments)
    {
        try
        {
            return Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        }
        catch (System.ComponentModel.Win32Exception)
        {
            throw new InputException($"{program} cannot be run; install the tool as the README says, or name it in TRIPOINT_TOOL");
        }
    }
}
