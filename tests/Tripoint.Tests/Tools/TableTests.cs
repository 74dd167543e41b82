using System.Globalization;
using System.Text;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Tools;

/// <summary>One signal, saved in every way that people save a table, gives the same beats.</summary>
public class TableTests : Scratch
{
    private static readonly SyntheticEcg Ecg = SyntheticEcg.Demo(12);
    private static readonly double[] Mv = [.. Ecg.Millivolts()];
    private static readonly DateTime Start = new(2024, 2, 1, 23, 59, 55);
    private static readonly string[] WithRate = ["--rate", "250"];

    private static readonly Dictionary<string,
        (string Head, Func<int, double, FormattableString> Row, bool HasCommas, bool NeedsRate)> Forms = new()
        {
            ["comma"] = ("time_s,ecg_mv\n", (i, mv) => $"{i / 250.0},{mv:0.000}", false, false),
            ["no header"] = ("", (i, mv) => $"{i / 250.0},{mv:0.000}", false, false),
            ["no header, ms"] = ("", (i, mv) => $"{1000 + 4 * i},{mv * 1000:0}", false, false),
            ["semicolon, decimal comma"] = ("Zeit (s);EKG (mV)\n", (i, mv) => $"{i / 250.0};{mv:0.000}", true, false),
            ["tab, decimal comma"] = ("t\tECG\n", (i, mv) => $"{i / 250.0}\t{mv:0.000}", true, false),
            ["spaces"] = ("  time (ms)   ecg (uV)\n", (i, mv) => $"{4 * i,8} {mv * 1000,9:0.0}", false, false),
            ["spaces, decimal comma"] = ("", (i, mv) => $"{i / 250.0:0.000} {mv:0.000}", true, false),
            ["quoted decimal comma"] = ("\"time\",\"ecg\"\n", (i, mv) => $"\"{i / 250.0}\",\"{mv:0.000}\"", true, false),
            ["exponents, volts"] = ("# time ecg_v\n", (i, mv) => $"{i / 250.0:e6} {mv / 1000:e4}", false, false),
            ["thousands"] = ("time_ms;counts\n", (i, mv) => $"{4 * i:N1};{mv * 20_000 + 500_000:N1}", true, false),
            ["titles"] = ("Study 7, visit 2\nExported 2024-02-01\n\n% comment\ntime,ecg\n", (i, mv) =>
                $"{i / 250.0},{mv:0.000}{(i % 500 == 0 ? "\n\n,\n# mark" : "")}", false, false),
            ["stated rate"] = ("Sampling rate: 250 Hz\nLow-pass 40 Hz\n", (i, mv) => $"{mv:0.000}", false, false),
            ["iso timestamps"] = ("timestamp,ecg\n", (i, mv) =>
                $"{Start.AddMilliseconds(4 * i):yyyy-MM-ddTHH:mm:ss.fff}Z,{mv:0.000}", false, false),
            ["local timestamps"] = ("Datum;Wert\n", (i, mv) =>
                $"{Start.AddMilliseconds(4 * i):dd.MM.yyyy HH:mm:ss,fff};{mv:0.000}", true, false),
            ["whole-second timestamps"] = ("time,ecg\n", (i, mv) => $"{Start.AddMilliseconds(4 * i):HH:mm:ss},{mv:0.000}", false, false),
            ["unix time"] = ("timestamp,value\n", (i, mv) => $"{1.7e9 + i / 250.0:0.000},{mv:0.000}", false, false),
            ["stamped in bursts"] = ("timestamp,ecg\n", (i, mv) => $"{1.7e9 + i / 50 * 0.2 + i % 50 * 2e-5:0.000000},{mv:0.000}", false, false),
            ["PhysioNet"] = ("'Elapsed time','MLII'\n'm:ss.mmm','mV'\n", (i, mv) => $"'0:{i / 250.0:00.000}',{mv:0.000}", false, false),
            ["other columns"] = ("n,time,ax,b,c,note\n", (i, mv) => $"{i},{i / 250.0},{Math.Sin(i / 40.0):0.000},{mv:0.000},0,ok", false, false),
            ["units in cells"] = ("", (i, mv) => $"{4 * i} ms,{mv:0.000} mV", false, false),
            ["damaged times"] = ("time,ecg\n", (i, mv) =>
                $"{(i == 0 ? "about " : "")}{(i == 1 ? "#REF!" : (object)(i / 250.0))},{mv:0.000}", false, false),
            ["the last interval on each row"] = ("time,raw,rr\n", (i, mv) => $"{i / 250.0},{mv:0.000},{800 + i / 200}", false, false),
            ["an interval on a few rows"] = ("time,raw,rr\n", (i, mv) => $"{i / 250.0},{mv:0.000},{(i % 200 == 0 ? 800 + i % 7 : "")}", false, false),
            ["remarks in brackets"] = ("[Setup]\nready\n", (i, mv) => $"{i / 250.0},{mv:0.000}{(i == 900 ? "\n[Button]" : "")}", false, false),
            ["negatives in brackets"] = ("time,ecg\n", (i, mv) => $"{i / 250.0},{mv:0.000;(0.000)}", false, false),
            ["minus last"] = ("time,ecg\n", (i, mv) => $"{i / 250.0},{mv:0.000;0.000-}", false, false),
            ["one column"] = ("", (i, mv) => $"{mv:0.000}", false, true),
            ["one column, decimal comma"] = ("", (i, mv) => $"{mv:0.000}", true, true),
            ["index and counts"] = ("", (i, mv) => $"{i},{512 + mv * 300:0}", false, true),
            ["unsigned 24-bit counts"] = ("", (i, mv) => $"{8_388_608 + mv * 20_798:0}", false, true),
            ["serial monitor"] = ("ets Jun  8 2016 00:22:57\nrst:0x1 (POWERON_RESET),boot:0x13\n", (i, mv) =>
                $"12:00:01.{i / 10 % 1000:000} -> {2048 + mv * 900:0}{(i % 250 == 9 ? "\nBPM: 72" : "")}", false, true),
            ["serial plotter"] = ("ready\n", (i, mv) => $"ecg:{mv * 1000:0},hr:{70 + i / 500}", false, true),
        };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    public void Every_form_gives_the_same_beats(string form) =>
        AssertAllBeats(Run.Detect(Write("ecg.txt", Text(form)), Forms[form].NeedsRate ? WithRate : []));

    [Theory]
    [InlineData("(0.25)")]
    [InlineData("0.25-")]
    public void A_negative_number_keeps_its_sign(string field) => Assert.Equal(-0.25, Recordings.Tables.Cell.Parse(field, '.').Value);

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-32", true, "\n")]
    [InlineData("latin1", false, "\r")]
    public void Encodings_and_line_ends_do_not_matter(string name, bool hasMark, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] text = encoding.GetBytes(Text("spaces").Replace("uV", "µV", StringComparison.Ordinal).ReplaceLineEndings(lineEnd));
        Run run = Run.Detect(Write("ecg.dat", [.. hasMark ? encoding.GetPreamble() : [], .. text]));
        AssertAllBeats(run);
        Assert.Contains("250 Hz, µV", run.Error);
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public void The_locale_does_not_matter(string culture)
    {
        string[] paths = [Write("a.csv", Text("iso timestamps").ToUpperInvariant()), Write("b.csv", Text("semicolon, decimal comma"))];
        List<string> expected = [.. paths.Select(path => Run.Detect(path).Succeeded().Output)];
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        Assert.Equal(expected, paths.Select(path => Run.Detect(path).Output));
    }

    [Theory]
    [InlineData("comma", "{0},")]
    [InlineData("comma", "{0},NaN")]
    [InlineData("comma", "{0},error")]
    [InlineData("comma", null)]
    [InlineData("iso timestamps", null)]
    [InlineData("index and counts", null)]
    [InlineData("one column", "nan")]
    [InlineData("one column", "")]
    public void Empty_cells_and_jumps_in_time_are_gaps(string form, string? replacement)
    {
        IEnumerable<string> rows = Rows(form).Select((row, i) =>
            i is < 1075 or >= 1575 ? row : replacement?.Replace("{0}", row.Split(',')[0], StringComparison.Ordinal)).OfType<string>();
        Run run = Run.Detect(Write("ecg.csv", Forms[form].Head + string.Join('\n', rows)), Forms[form].NeedsRate ? WithRate : []);
        Assert.Equal(Ecg.Beats.Select(beat => beat.TimeS).Where(timeS => timeS is < 4.3 or > 6.3), run.BeatTimes, Near);
        Assert.Contains("2 s of the signal is missing", run.Error);
    }

    [Theory]
    [InlineData(130)]
    [InlineData(360)]
    [InlineData(512)]
    [InlineData(800)]
    [InlineData(2000)]
    public void Times_rounded_to_the_millisecond_give_the_true_rate_and_no_gaps(int rateHz)
    {
        IEnumerable<string> rows = new Recordings.Resampler(250, rateHz).Run(Mv)
            .Select((mv, i) => FormattableString.Invariant($"{(double)i / rateHz:0.000},{mv:0.000}"));
        Run run = Run.Detect(Write("ecg.csv", "time,ecg\n" + string.Join('\n', rows)));
        AssertAllBeats(run);
        Assert.Contains($" {rateHz} Hz", run.Error);
        Assert.DoesNotContain("warning", run.Error);
    }

    [Fact]
    public void What_is_ambiguous_names_the_flag_that_settles_it()
    {
        Run.Detect(Write("a.csv", Text("one column"))).FailedWith("--rate");

        string twoLeads = Write(
            "b.csv", "t,a,b\n" + string.Concat(Mv.Select((mv, i) => FormattableString.Invariant($"{i / 250.0},{mv:0.000},{-mv:0.000}\n"))));
        Run.Detect(twoLeads).FailedWith("--channel: 1 (a), 2 (b)");
        Run.Detect(twoLeads, "--channel", "c").FailedWith("no channel 'c'");
        AssertAllBeats(Run.Detect(twoLeads, "--channel", "B"));
        AssertAllBeats(Run.Detect(twoLeads, "--channel", "1"));

        string grouped = Write("c.csv", string.Concat(Mv.Select(mv => FormattableString.Invariant($"{1500 + 300 * mv:N0}\n"))));
        Run.Detect(grouped, WithRate).FailedWith("--decimal comma");
        AssertAllBeats(Run.Detect(grouped, [.. WithRate, "--decimal", "comma"]));
        AssertAllBeats(Run.Detect(grouped, [.. WithRate, "--decimal", "point"]));
    }

    [Theory]
    [InlineData("", "it is empty")]
    [InlineData("Dear reader,\nthis is a letter, dated 2024.\nYours,\nnobody\nat all\n", "not an ECG")]
    [InlineData("0.214\n1.028\n1.839\n2.628\n", "no column holds plain numbers")]
    [InlineData("%PDF-1.4\n\0\u0001\u0002x", "it is a PDF")]
    [InlineData("time_s,ecg\n0,1\n1,5\n2,3\n3,4\n", "a rate of 1 Hz is outside the limits")]
    [InlineData("time_s,ecg\n0,1\n0.004,5\n0.008,3\n0.012,4\n0.016,1\n0.02,4\n9e5,2\n900000.004,1\n900000.008,2\n", "the limit for one gap")]
    public void What_is_not_a_recording_is_refused(string text, string cause) => Run.Detect(Write("file.csv", text)).FailedWith(cause);

    [Fact]
    public void Limits_are_refused_by_name()
    {
        Run.Detect(Write("a.csv", new string('1', 5_000_000))).FailedWith("longer than the limit of 65536");
        Run.Detect(Write("b.csv", string.Concat(Enumerable.Repeat(string.Join(',', Enumerable.Repeat("0.5", 2000)) + "\n", 9))))
            .FailedWith("the limit is 1024");
    }

    [Fact]
    public void Numbers_without_a_heartbeat_are_called_that() =>
        Assert.Contains("it is not an ECG", Run.Detect(WriteCsv(new SyntheticEcg([], 30) { WhiteNoise = 1, Wander = 2 })).Succeeded().Error);

    [Fact]
    public void A_truncated_table_gives_what_is_there()
    {
        Run run = Run.Detect(Write("ecg.csv", Text("comma") + "12.0"));
        AssertAllBeats(run);
        Assert.Contains("truncated", run.Error);
    }

    [Fact]
    public void A_dash_reads_standard_input() =>
        AssertAllBeats(Run.Program("dotnet", [Run.TripointDll, "detect", "-", "--format", "json"], Text("comma")));

    [NeedsTheory("exports/")]
    [InlineData("plain.csv", "table, channel 1 (ecg_mv), 250 Hz")]
    [InlineData("apple-watch.csv", "Apple Watch export, channel 0 (ECG), 512 Hz, uV")]
    [InlineData("openbci.txt", "OpenBCI export, channel 1, 250 Hz, uV")]
    [InlineData("polar-sensor-logger.txt", "Polar Sensor Logger export, channel 3 (ecg [uV]), 130 Hz, uV")]
    public void Exports_just_open(string file, string choice)
    {
        Run run = Run.Detect(Needs.DataFile($"exports/{file}"));
        Assert.Equal(File.ReadLines(Needs.DataFile("exports/beats.txt")).Select(line => double.Parse(line, CultureInfo.InvariantCulture)),
            run.BeatTimes, Near);
        Assert.Contains(choice, run.Error);
        Assert.DoesNotContain("warning", run.Error);
    }

    [NeedsFact("exports/")]
    public void An_OpenSignals_export_just_opens()
    {
        Run run = Run.Detect(Needs.DataFile("exports/opensignals.txt"));
        Assert.Contains("OpenSignals export, channel 5 (A2 (ECG)), 1000 Hz", run.Error);
        Assert.True(run.BeatTimes.Length > 20 && !run.Error.Contains("warning", StringComparison.Ordinal));
        Assert.All(run.BeatTimes.Zip(run.BeatTimes.Skip(1)), pair => Assert.InRange(pair.Second - pair.First, 0.6, 1.0));
    }

    private static bool Near(double expectedS, double actualS) => Math.Abs(expectedS - actualS) < 0.008;

    private static void AssertAllBeats(Run run) => Assert.Equal(Ecg.Beats.Select(beat => beat.TimeS), run.BeatTimes, Near);

    private static IEnumerable<string> Rows(string form) => Mv.Select((mv, i) =>
        Forms[form].Row(i, mv).ToString(Forms[form].HasCommas
            ? new NumberFormatInfo { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } : CultureInfo.InvariantCulture));

    private static string Text(string form) => Forms[form].Head + string.Concat(Rows(form).Select(row => row + "\n"));
}
