using System.Globalization;
using System.Text.Json.Nodes;
using Tripoint.Recordings;
using Tripoint.Recordings.Wfdb;

namespace Tripoint.Tests.Tools;

/// <summary>One run of beats, saved in every way that lists are, gives the same intervals; and what is no list is not taken for one.</summary>
public class ListFormTests : Scratch
{
    private static readonly DateTime Start = new(2024, 1, 1, 8, 0, 0);

    private static readonly Dictionary<string, (string Head, Func<double, int[], FormattableString> Row)> Packets = new()
    {
        ["commas"] = ("time,hr,rr", (s, ms) => $"{Start.AddSeconds(s):O},70,{string.Join(',', ms)}"),
        ["semicolons"] = ("time,hr,rr", (s, ms) => $"{s},70,{string.Join(';', ms)}"),
        ["spaces, before another column"] = ("time;rrsMs;hr", (s, ms) => $"{1.7e12 + 1000 * s:0};{string.Join(' ', ms)};70"),
        ["a list"] = ("time,hr,rr_intervals", (s, ms) => $"{s},70,[{string.Join(", ", ms)}]"),
        ["quoted"] = ("time,RR-Intervals,hr", (s, ms) => $"{s},\"{string.Join(',', ms)}\",70"),
        ["padded columns"] = ("time,rr1,rr2,rr3,rr4,hr", (s, ms) => $"{s},{string.Join(',', ms.Concat([0, 0, 0, 0]).Take(4))},70"),
        ["after a count and a mean"] = ("time,rr_count,mean_rr,rr", (s, ms) => $"{s},{ms.Length},{ms.Average():0},{string.Join(';', ms)}"),
        ["no header"] = ("", (s, ms) => $"{1.7e9 + s},{60 + (int)s % 9},{string.Join(',', ms)}"),
        ["no stamps"] = ("", (_, ms) => $"{string.Join(' ', ms)}"),
        ["ticks that only the stamps show"] = ("time,hr,rr", (s, ms) => $"{s},70,{string.Join(';', ms.Select(one => Math.Round(1.024 * one)))}"),
    };

    private static readonly Dictionary<string, (string Head, Func<double, int, FormattableString> Row)> Rows = new()
    {
        ["stamped at the start"] = ("", (s, ms) => $"{s - ms / 1000.0:0.000} {ms / 1000.0}"),
        ["stamped by the minute"] = ("time,ibi", (s, ms) => $"{Start.AddSeconds(s):HH:mm},{ms}"),
        ["a spreadsheet's days"] = ("time,rr", (s, ms) => $"{45_292.3 + s / 86_400:0.00000000},{ms}"),
        ["under a rate"] = ("# Sampling rate: 1000 Hz\nRRData", (_, ms) => $"{ms}"),
        ["a section"] = ("[Params]\nInterval=238\n[HRZones]\n900\n800\n700\n[HRData]", (_, ms) => $"{ms}"),
        ["padded"] = ("", (_, ms) => $"{ms / 1000.0}\n65.535\n65.535"),
        ["a serial log"] = ("", (_, ms) => $"HR: 70, RR: {ms}"),
        ["beat times"] = ("0", (s, _) => $"{s:0.000}"),
        ["beat times by the clock"] = ($"{Start:O}", (s, _) => $"{Start.AddSeconds(s):O}"),
        ["beat samples"] = ("# fs = 2000 Hz\nECG_R_Peaks\n0", (s, _) => $"{2000 * s:0}"),
    };

    public static IEnumerable<object[]> PacketForms =>
        from form in Packets.Keys from usualMs in new[] { 850, 380 } select new object[] { form, usualMs };

    public static TheoryData<string> RowForms => [.. Rows.Keys];

    [Theory]
    [MemberData(nameof(PacketForms))]
    public void Several_intervals_in_a_row_are_all_read(string form, int usualMs) =>
        AssertWhole(Lengths(usualMs), Analyse(InPackets(Lengths(usualMs), form)));

    [Theory]
    [MemberData(nameof(RowForms))]
    public void Every_form_of_row_gives_the_same_intervals(string form) =>
        AssertWhole(Lengths(850), Analyse(InRows(Lengths(850), Rows[form].Head, Rows[form].Row)));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Stamps_show_what_was_lost_or_repeated(int seed)
    {
        int[] lengths = Lengths(850, seed);
        string[] lines = InPackets(lengths, "semicolons").Split('\n');
        int at = new Random(seed).Next(50, 200);
        Run lossy = Analyse(string.Join('\n', [.. lines[..at], .. lines[(at + 20)..]]));
        Assert.Equal(lengths.Sum() / 1000.0, (double)lossy.Json["duration_s"]!, 0.3);
        Assert.Equal(20, (double)lossy.Json["poor_signal_s"]!, 1.0);
        Assert.Contains("missing, in 1 place", lossy.Error);
        Assert.Contains("some are repeated",
            Analyse(string.Join('\n', lines.SelectMany((line, i) => i % 20 == 9 ? [line, line] : new[] { line }))).Error);
        Assert.Contains("mean little", Analyse(string.Join('\n', lines.Select(line => line.Split(';')[0]))).Error);
        Analyse(InRows(lengths, "time,rr", (s, ms) => $"{s - 0.4:0.000},{ms}\n{s - 0.2:0.000},{ms}\n{s:0.000},{ms}"))
            .FailedWith("repeated or resampled");
    }

    [Theory]
    [InlineData("", "8x1", "skipped 1 line")]
    [InlineData("t,rr", "{0},err", "1 cell cannot be read")]
    public void An_unreadable_cell_is_a_warning_and_a_break(string head, string damage, string warning)
    {
        int row = 0;
        Run run = Analyse(InRows(Lengths(850), head, (s, ms) => ++row == 99 ? $"{string.Format(CultureInfo.InvariantCulture, damage, s)}"
            : head == "" ? $"{ms}" : (FormattableString)$"{s},{ms}"));
        Assert.Contains(warning, run.Error);
        Assert.Equal((399, 401), ((int)run.Json["hrv"]!["nn_intervals"]!, (int)run.Json["beat_count"]!));
    }

    [Fact]
    public void Where_the_evidence_is_thin_a_flag_settles_it()
    {
        int[] lengths = Lengths(850);
        string samples = InRows(lengths, "0", (s, _) => $"{500 * s:0}");
        Analyse(samples).FailedWith("--content beat-times --rate");
        Assert.Equal(lengths.Sum() / 1000.0, (double)Analyse(samples, "--content", "beat-times", "--rate", "500").Json["duration_s"]!, 0.002);

        string held = InRows(lengths, "", (_, ms) => $"{ms}\n{ms}\n{ms}\n{ms}\n{ms}");
        Analyse(held).FailedWith("--content intervals");
        Assert.Contains("several times", Analyse(held, "--content", "intervals").Succeeded().Error);
        AssertWhole(lengths, Analyse(InRows(lengths, "", (_, ms) => $"{1.024 * ms:0}"), "--units", "ticks"));
        Analyse(InRows(lengths, "Time,HR (bpm)", (s, ms) => $"{s},{60_000 / ms}")).FailedWith("heart rates");
        Run.Detect(Write("rr.txt", string.Join('\n', lengths))).FailedWith("intervals between beats");
    }

    [Fact]
    public void A_list_may_be_exactly_as_long_as_the_limit()
    {
        var list = new Recordings.Intervals.IntervalList { Format = "", Paths = [], Values = "" };
        for (int i = 0; i < Limits.Intervals; i++)
        {
            list.AddInterval(0.8);
        }

        Assert.Contains("5,000,000", Assert.Throws<InputException>(() => list.AddInterval(0.8)).Message);
    }

    [NeedsFact("mitdb/", "svdb/")]
    public void Real_intervals_are_no_waveform_and_real_samples_are()
    {
        Assert.All(Needs.Databases["mitdb"].Concat(Needs.Databases["svdb"]), record => Assert.False(Waveform.Shows(
            [.. record.Labels.Beats.Zip(record.Labels.Beats.Skip(1), (first, next) => Math.Round(1000 * (next.TimeS - first.TimeS)))]), record.Name));
        int Shown(int stride) => Needs.Databases["mitdb"].Count(record =>
            Waveform.Shows([.. record.Counts.Take(15_000).Where((_, i) => i % stride == 0).Select(counts => Math.Round(512 + counts / 300.0))]));
        Assert.Equal(48, Shown(1));
        Assert.InRange(Shown(5), 40, 48);
    }

    [NeedsFact("awkward-lists/")]
    public void Every_awkward_list_gives_its_result()
    {
        static Run Open(string name, params string[] more) =>
            Run.Tripoint(["analyze", Needs.DataFile($"awkward-lists/{name}"), "--format", "json", .. more]);
        string[] lists =
        [
            "zones.hrm", "packets-comma.csv", "packets-semicolon.csv", "packets-space.csv", "packets-list.csv", "raw-then-corrected.txt",
            "ticks-1024.csv", "wild-stamp.csv", "rrdata.csv", "rri-time.csv", "list-with-rate.csv", "beat-times.txt", "minute-stamps.csv",
            "padded.txt", "hrv.fit",
        ];
        Assert.All(lists.Select(name => Open(name).Json), json =>
        {
            Assert.Equal((338.9, 70.8, 28.9), (Tenths(json["duration_s"]), Tenths(json["mean_bpm"]), Tenths(json["hrv"]!["rmssd_ms"])));
            Assert.Equal((400, 0, 0.0), ((int)json["hrv"]!["nn_intervals"]!, json["early_beats"]!.AsArray().Count, Tenths(json["poor_signal_s"])));
        });
        string[][] ecgs =
        [
            ["two-rates.mat"], ["in-cell.mat"], ["signal-in-cell.csv"], ["slow-counts.txt", "--rate", "50"], ["level4.mat", "--rate", "250"],
            ["samples.npy", "--rate", "250"], ["waveform-in-brackets.csv", "--rate", "250"],
        ];
        Assert.All(ecgs, words => Assert.Equal(
            (37, 74.0), Open(words[0], words[1..]).Json is var json ? ((int)json["beat_count"]!, Math.Round((double)json["mean_bpm"]!)) : default));
        Assert.All(["slow-counts.txt", "pulse-counts.txt"], name => Open(name).FailedWith("--rate"));
        Assert.All(["held-5hz.csv", "resampled-4hz.csv"], name => Open(name).FailedWith("repeated or resampled"));
        Open("heart-rates.csv").FailedWith("heart rates");
        Assert.All(["cut-ecg.txt.gz", "cut-list.txt.gz"], name => Assert.Contains("truncated", Open(name).Succeeded().Error));
        Assert.Empty(Open("cut-list.txt.gz").Json["early_beats"]!.AsArray());
    }

    [NeedsFact("stored-db7ca31/")]
    public void A_list_that_the_released_page_saved_keeps_its_times()
    {
        JsonNode json = Run.Tripoint("analyze", Needs.DataFile("stored-db7ca31/rr.csv"), "--format", "json").Json;
        Assert.Equal((69.205, 102, 2), ((double)json["duration_s"]!, (int)json["beat_count"]!, json["marks"]!.AsArray().Count));
    }

    [NeedsFact("vitaldb-rr/")]
    public void A_record_of_annotations_alone_is_a_list()
    {
        string path = Needs.DataFile("vitaldb-rr/c1018.hea");
        JsonNode json = Run.Tripoint("analyze", path, "--format", "json").Json;
        List<Annotation> beats = AnnotationFile.Read(Path.ChangeExtension(path, ".atr"), 360).FindAll(label => label.IsBeat);
        Assert.Equal((false, beats.Count, Math.Round(beats[^1].TimeS, 3)),
            ((bool)json["has_ecg"]!, (int)json["beat_count"]!, (double)json["duration_s"]!));
    }

    private static double Tenths(JsonNode? value) => Math.Round((double)value!, 1);

    private static int[] Lengths(int usualMs, int seed = 0)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, 400).Select(i => (int)(usualMs * (1 + 0.04 * Math.Sin(i) + 0.03 * random.NextDouble())))];
    }

    private static string InRows(int[] lengths, string head, Func<double, int, FormattableString> row) =>
        string.Join('\n', lengths.Select((ms, i) => FormattableString.Invariant(row(lengths[..(i + 1)].Sum() / 1000.0, ms))).Prepend(head))
            .Trim() + "\n";

    /// <summary>A packet a second, a little late, with the intervals that ended in it.</summary>
    private static string InPackets(int[] lengths, string form)
    {
        var random = new Random(1);
        ILookup<int, int> packets = lengths.Index().ToLookup(one => lengths[..(one.Index + 1)].Sum() / 1000 + 1, one => one.Item);
        return string.Join('\n', Enumerable.Range(1, packets.Last().Key)
            .Select(second => FormattableString.Invariant(Packets[form].Row(second + random.Next(50) / 1000.0, [.. packets[second]])))
            .Prepend(Packets[form].Head)).Trim() + "\n";
    }

    private static void AssertWhole(int[] lengths, Run run)
    {
        JsonNode json = run.Json;
        Assert.DoesNotContain("warning", run.Error);
        Assert.Equal(lengths.Length, (int)json["hrv"]!["nn_intervals"]!);
        Assert.Equal(lengths.Sum() / 1000.0, (double)json["duration_s"]!, 0.05);
        Assert.Equal(Math.Sqrt(lengths.Zip(lengths.Skip(1), (a, b) => Math.Pow(a - b, 2)).Average()), (double)json["hrv"]!["rmssd_ms"]!, 0.1);
    }

    private Run Analyse(string text, params string[] more) => Run.Tripoint(["analyze", Write("list.txt", text), "--format", "json", .. more]);
}
