using System.Globalization;
using System.Text.Json.Nodes;
using Tripoint.Cli;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Tools;

public class CommandLineTests : Scratch
{
    private static readonly SyntheticEcg Ecg = SyntheticEcg.Demo(60);

    [Fact]
    public void Demo_needs_no_data_and_prints_in_three_formats()
    {
        JsonNode json = Run.Tripoint("demo", "--format", "json").Json;
        Assert.Equal(0, (int)json["samples_lost"]!);
        Assert.InRange(json["notifications"]!.AsArray().Count, 60, 62);
        Assert.Matches("^16[0-9a-f]{6,}$", (string)json["notifications"]![20]!["hex"]!);
        Assert.StartsWith("time_s,hex,bpm,contact,rr_ms", Run.Tripoint("demo", "--format", "csv").Output);
        Assert.Matches(@"Mean rate 8\d bpm\. 0 samples lost", Run.Tripoint("demo").Output);
    }

    [Fact]
    public void Simulate_takes_faults_and_polling()
    {
        JsonNode json = Run.Tripoint("simulate", WriteCsv(Ecg), "--fault", "spi-garbage@10+2", "--fault", "lead-off@30+3", "--capture", "polled",
            "--format", "json").Json;
        Assert.InRange((int)json["samples_lost"]!, 500, 750);
        Assert.InRange((int)json["samples_bridged"]!, 10, 200);
        Assert.Equal("0400", (string)json["notifications"]!.AsArray().First(sent => (double)sent!["time_s"]! > 31)!["hex"]!);
    }

    [Fact]
    public void With_the_live_ECG_simulate_streams_it_and_still_lists_only_heart_rates()
    {
        JsonNode Simulate(string log, params string[] more) =>
            Run.Tripoint(["simulate", WriteCsv(Ecg), "--capture", "polled", "--btsnoop", PathOf(log), "--format", "json", .. more]).Json;

        (JsonNode plain, JsonNode live) = (Simulate("plain"), Simulate("live", "--live-ecg"));
        Assert.Equal(plain["notifications"]!.AsArray().Count, live["notifications"]!.AsArray().Count);
        Assert.True(new FileInfo(PathOf("live")).Length > 20 * new FileInfo(PathOf("plain")).Length);
        Assert.InRange((int)live["samples_bridged"]!, 1, 1.5 * (int)plain["samples_bridged"]!);
    }

    [NeedsFact("tshark")]
    public void Tshark_reads_the_same_rates_and_intervals_from_the_btsnoop_file()
    {
        JsonNode json = Run.Tripoint(
            "demo", "--btsnoop", PathOf("log"), "--fault", "disconnect@20+3", "--fault", "notify-fail@40+9", "--format", "json").Json;
        string[] Decode(string filter, params string[] fields) =>
            Run.Program("tshark", ["-n", "-r", PathOf("log"), "-Y", filter, "-T", "fields",
                .. fields.SelectMany(field => new[] { "-e", field })]).Succeeded().Output.Split('\n')[..^1];

        Assert.Equal(
            json["notifications"]!.AsArray().Select(sent =>
                $"{(int?)sent!["bpm"] ?? 0}\t{string.Join(',', sent["rr_ms"]!.AsArray().Select(ms => Math.Round((double)ms! * 1.024)))}"),
            Decode("btatt.heart_rate_measurement.flags", "btatt.heart_rate_measurement.value.8", "btatt.heart_rate_measurement.rr_interval"));
        Assert.Equal(
            ["Tripoint\t0x180d\t0x0341"],
            Decode("btcommon.eir_ad.entry.device_name", "btcommon.eir_ad.entry.device_name", "btcommon.eir_ad.entry.uuid_16",
                "btcommon.eir_ad.entry.appearance"));
        Assert.Equal(["0x01", "0x01"], Decode("btatt.body_sensor_location", "btatt.body_sensor_location"));
        Assert.Empty(Decode("_ws.malformed", "frame.number"));
    }

    [Fact]
    public void Score_reads_back_the_annotations_that_detect_writes()
    {
        string path = WriteCsv(Ecg, "=cmd.csv");
        Run.Detect(path, "--annotations", PathOf("=cmd.atr")).Succeeded();
        Run.Detect(path, "--annotations", PathOf("=cmd.qrs"), "--detector", "akopyan").Succeeded();
        Assert.Equal(Ecg.Beats.Count, (int)Run.Tripoint("score", Folder.FullName, "--format", "json").Json["total"]!["tp"]!);
        string Counts(params string[] options) =>
            string.Join(',', Run.Tripoint(["score", path, "--format", "csv", .. options]).Succeeded().Output.Split('\n')[1].Split(',')[..4]);

        Assert.Equal(Counts("--detector", "akopyan"), Counts("--annotations", "qrs"));
        Assert.NotEqual(Counts(), Counts("--annotations", PathOf("=cmd.qrs")));
        Assert.StartsWith("'=cmd,", Counts());
    }

    [Fact]
    public void Compare_lists_twelve_detectors_and_the_cost_of_six()
    {
        Run run = Run.Tripoint("compare", WriteCsv(Ecg with { QrsMv = 3 }), "--format", "json");
        JsonArray rows = run.Json["detectors"]!.AsArray();
        Assert.Equal((12, 6), (rows.Count, rows.Count(row => row!["il_per_sample"] is not null)));
        Assert.All(rows, row => Assert.True((double)row!["f1"]! > 70, row.ToJsonString()));
        Assert.Contains("agreement with the tripoint detector, not accuracy", run.Error);
    }

    [Fact]
    public void Analyze_gives_the_fixed_fields_and_a_file_for_Kubios()
    {
        string path = WriteCsv(Ecg);
        JsonNode json = Run.Tripoint("analyze", path, "--rr", PathOf("rr.txt"), "--against", path, "--format", "json").Json;
        Assert.True((double)json["hrv"]!["sdnn_ms"]! > 50 && (double)json["hrv"]!["rmssd_ms"]! > 5 && json["hrv"]!["lf_ms2"] is null);
        Assert.Equal(("tachycardia", 200, 1.0),
            ((string)json["episodes"]![0]!["kind"]!, json["standard_beat"]!.AsArray().Count, (double)json["standard_beat_correlation"]!));
        Assert.Equal(
            Ecg.Beats.Zip(Ecg.Beats.Skip(1), (earlier, later) => 1000 * (later.TimeS - earlier.TimeS)).TakeLast(80),
            File.ReadLines(PathOf("rr.txt")).Select(line => double.Parse(line, CultureInfo.InvariantCulture)).TakeLast(80),
            (expected, actual) => Math.Abs(expected - actual) < 6);
        Assert.Contains("not a diagnosis", Run.Tripoint("analyze", path).Output);
    }

    [Theory]
    [InlineData("no such file", "detect", "nothing.csv")]
    [InlineData("Required argument missing", "detect")]
    [InlineData("--detector takes tripoint, voropai", "demo", "--detector", "best")]
    [InlineData("cannot run in the sensor", "demo", "--detector", "hilbert")]
    [InlineData("--format takes table, json, csv, not 'xml'", "demo", "--format", "xml")]
    [InlineData("--rate takes a number from 50 to 50000", "detect", "x", "--rate", "NaN")]
    [InlineData("there is no fault 'fire'", "demo", "--fault", "fire@1+1")]
    [InlineData("is not KIND@START+SECONDS", "demo", "--fault", "stall@-1+1")]
    [InlineData("its folder does not exist", "demo", "--btsnoop", "no/such/folder")]
    public void Bad_arguments_give_one_clear_line(string cause, params string[] args)
    {
        Run run = Run.Tripoint(args);
        run.FailedWith(cause);
        Assert.Equal("", run.Output);
    }

    [Theory]
    [InlineData("no command 'analyse'; did you mean 'analyze'?", "analyse", "ecg.csv")]
    [InlineData("no flag '--htm'; did you mean '--html'?", "analyze", "--htm", "out.html", "ecg.csv")]
    [InlineData("--html takes the name of a file", "analyze", "ecg.csv", "--html", "--rr")]
    [InlineData("--slow must be under --fast", "analyze", "ecg.csv", "--slow", "95")]
    [InlineData("--detector takes", "demo", "--detector", "best")]
    [InlineData("there is no fault", "demo", "--fault", "fire@1+1")]
    public void Bad_usage_is_named_and_exits_2(string cause, params string[] args)
    {
        Run run = Run.Tripoint(args);
        run.FailedWith(cause);
        Assert.Equal(2, run.ExitCode);
    }

    [Fact]
    public void Progress_is_one_line_that_is_rewritten_and_then_cleared()
    {
        using var error = new StringWriter();
        var terminal = new Terminal(TextWriter.Null, error) { ShowsProgress = true, ProgressEvery = TimeSpan.Zero };
        _ = terminal.WithProgress(new int[30_000]).Count();
        terminal.EndProgress();
        Assert.Equal($"\r0 h 1 min read\r\r0 h 2 min read\r\r{"",14}\r", error.ToString());
    }

    [Fact]
    public void Analyzes_CSV_keeps_its_first_columns_and_ends_with_the_episodes()
    {
        string[] lines = Run.Tripoint("analyze", WriteCsv(Ecg), "--format", "csv").Output.ReplaceLineEndings("\n").Split('\n')[..^1];
        Assert.StartsWith(
            "duration_s,poor_signal_s,beat_count,mean_bpm,premature_atrial_beats,premature_ventricular_beats,standard_beat_segments,nn_",
            lines[0]);
        Assert.Equal((2, lines[0].Split(',').Length), (lines.Length, lines[1].Split(',').Length));
        Assert.Matches(@",tachycardia [0-9.]+ [0-9.]+$", lines[1]);
    }

    [Fact]
    public void No_output_replaces_an_input()
    {
        string path = WriteCsv(Ecg);
        string before = File.ReadAllText(path);
        Write("r.dat", Formats.Wfdb(16, Ecg.Counts().Select(counts => counts / 100)));
        Write("r.atr", [0, 0]);
        string header = Write("r.hea", "r 1\nr.dat 16");
        Run.Tripoint("analyze", path, "--html", Path.Combine(Folder.FullName, ".", "ecg.csv")).FailedWith("part of the input");
        Run.Tripoint("simulate", header, "--btsnoop", PathOf("r.dat")).FailedWith("part of the input");
        Run.Detect(header, "--annotations", PathOf("r.atr")).FailedWith("part of the input");
        if (!OperatingSystem.IsWindows())
        {
            Directory.CreateSymbolicLink(PathOf("link"), Folder.FullName);
            Run.Tripoint("analyze", path, "--rr", PathOf("link/ecg.csv")).FailedWith("part of the input");
            Directory.Delete(PathOf("link"));
        }

        Assert.Equal(before, File.ReadAllText(path));
    }

    [Theory]
    [InlineData("detect", "--annotations")]
    [InlineData("simulate", "--btsnoop")]
    [InlineData("analyze", "--html")]
    public void A_run_that_fails_late_leaves_the_old_output_and_no_litter(string command, string option)
    {
        string path = WriteCsv(SyntheticEcg.Steady(60, 620));
        File.AppendAllText(path, "9e5,0\n900000.004,0\n900000.008,0\n");
        Run.Tripoint(command, path, option, Write("out", "old")).FailedWith("the limit for one gap");
        Assert.Equal(("old", 2), (File.ReadAllText(PathOf("out")), Folder.GetFiles().Length));
    }

    [Theory]
    [InlineData("100", "100")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [InlineData(" @SUM(A1)", "' @SUM(A1)")]
    public void Text_in_CSV_stays_text(string text, string cell) => Assert.Equal(cell, Printer.CsvText(text));
}
