using System.Globalization;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using Tripoint.Recordings;
using Tripoint.Recordings.Tables;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Tools;

/// <summary>Headings, containers, rows that are not samples, and what is refused.</summary>
public class FileKindTests : Scratch
{
    private static readonly SyntheticEcg Ecg = SyntheticEcg.Demo(20);
    private static readonly double[] Mv = [.. Ecg.Millivolts()];

    [NeedsFact("awkward/", "exports/")]
    public void Every_awkward_file_gives_its_beats_with_no_gap()
    {
        string[] others = ["README", "time-is-count", "sinus-swing", "pulse-wave", "array", "objects", "aecg"];
        double[] beatsS = [.. File.ReadLines(Needs.DataFile("exports/beats.txt"))
            .Select(line => double.Parse(line, CultureInfo.InvariantCulture))];
        Assert.All(Directory.GetFiles(Needs.DataFile("awkward")).Where(path => !others.Contains(Path.GetFileNameWithoutExtension(path))), path =>
        {
            Run run = Run.Detect(path,
                Path.GetFileName(path) switch { "one-row.txt" => ["--rate", "250"], "one-row.csv" => ["--rate", "500"], _ => [] });
            Assert.Equal(beatsS, run.BeatTimes, (expected, actual) => Math.Abs(expected - actual) < 0.01);
            Assert.DoesNotContain("warning", run.Error);
        });
        Run.Detect(Needs.DataFile("awkward/time-is-count.csv")).FailedWith("--rate");
        Assert.Contains("named 'A1 (PPG)'", Run.Detect(Needs.DataFile("awkward/pulse-wave.txt")).Error);
    }

    [Theory]
    [InlineData("Fréquence d'échantillonnage : 512 Hz", 512)]
    [InlineData("Частота,500 Гц", 500)]
    [InlineData("샘플률,512헤르츠", 512)]
    [InlineData("Abtastintervall: 2,5 ms", 400)]
    [InlineData("Sampling rate: 4 ms", 250)]
    [InlineData("Duration: 30 s\nLow-pass 150 Hz\nMains: 60 Hz\nf = 1 kHz", 1000)]
    [InlineData("[Notch]\nFrequency: 100 Hz\n[ADC]\nFrequency: 360", 360)]
    [InlineData("High-pass filter: 0.5 Hz\nRecorded 12:00:04", 0)]
    public void A_heading_gives_the_rate_by_its_number_and_unit(string heading, double rateHz) =>
        Assert.Equal(rateHz, HeadingRates.In(heading.Split('\n')).FirstOrDefault());

    [Theory]
    [InlineData("t,kind,value\n", "{0},a,{1}", "{0},b,72")]
    [InlineData("t,ecg,hr\n", "{0},{1},", "{0},,72")]
    [InlineData("fs=250\nsensor,value\n", "ECG,{1}", "HR,72")]
    [InlineData("t,note,value\n", "{0},calm,{1}", null)]
    public void Other_rows_never_become_samples_or_gaps(string heading, string sample, string? other)
    {
        // Without other rows, a remark on a sample must not remove it.
        string Rows(double mv, int i) => string.Format(
            CultureInfo.InvariantCulture, i % 250 != 7 ? sample : other is null ? "{0},odd,{1}"
                : $"{sample}\n{other}", i / 250.0, Math.Round(mv, 3));
        using var recording = new Recording(Write("long.csv", heading + string.Join('\n', Mv.Select(Rows))), new ReadOptions(), Assert.Fail);
        Assert.Equal(Mv, recording.ReadCounts().Select(counts => counts / Adc.CountsPerMillivolt), (expected, actual) =>
            Math.Abs(expected - actual) < 0.002);
    }

    [Fact]
    public void A_wrong_rate_is_met_with_a_better_one() => Assert.Contains("give --rate 250", Run.Detect(WriteCsv(Ecg), "--rate", "9000").Error);

    [Fact]
    public void Gzip_and_a_single_row_are_read()
    {
        using (var packed = new GZipStream(File.Create(PathOf("row.gz")), CompressionLevel.Fastest))
        {
            packed.Write(Encoding.UTF8.GetBytes("Sampling rate: 250 Hz\n"
                + string.Join(';', Mv.Select(mv => mv.ToString("0.0000", new CultureInfo("de-DE"))))));
        }

        AssertAllBeats(Run.Detect(PathOf("row.gz")));
        Run.Tripoint("analyze", PathOf("row.gz"), "--html", PathOf("row.gz")).FailedWith("part of the input");
    }

    [Fact]
    public void A_multi_segment_record_plays_its_segments_and_gaps()
    {
        int[] values = [.. Mv.Select(mv => (int)(200 * mv))];
        Write("a.dat", Formats.Wfdb(16, values[..2000]));
        Write("b.dat", Formats.Wfdb(16, values[2500..].SelectMany(value => new[] { 0, value })));
        Write("a.hea", "a 1 250 2000\na.dat 16 200/mV 16 0 0 0 0 II");
        Write("b.hea", "b 2 250 2500\nb.dat 16 200/mV 16 0 0 0 0 RESP\nb.dat 16 200/mV 16 0 0 0 0 II");
        Write("layout.hea", "layout 2 250 0\n~ 0 200/mV 16 0 0 0 0 RESP\n~ 0 200/mV 16 0 0 0 0 II");
        string header = Write("r.hea", "r/4 2 250 5000 23:59:50 31/12/2024\nlayout 0\na 2000\n~ 500\nb 2500");
        Assert.Equal(Ecg.Beats.Select(beat => beat.TimeS).Where(timeS => timeS is < 8 or > 10), Run.Detect(header).BeatTimes, Near);
        Assert.Equal("2024-12-31T23:59:50", (string)Run.Tripoint("analyze", header, "--format", "json").Json["start_time"]!);
    }

    [Fact]
    public void A_MATLAB_file_is_read_and_no_damage_to_it_crashes()
    {
        static byte[] Element(int type, byte[] data) =>
            [.. BitConverter.GetBytes(type), .. BitConverter.GetBytes(data.Length), .. data, .. new byte[-data.Length & 7]];
        static byte[] Row(string name, double[] values) => Element(14, [
            .. Element(6, BitConverter.GetBytes(6L)), .. Element(5, BitConverter.GetBytes(1 + ((long)values.Length << 32))),
            .. Element(1, Encoding.ASCII.GetBytes(name)), .. Element(9, MemoryMarshal.AsBytes(values.AsSpan()).ToArray())]);
        byte[] file = [.. Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file".PadRight(124)), 0, 1, .. "IM"u8, .. Row("fs", [250]), .. Row("val", Mv)];
        AssertAllBeats(Run.Detect(Write("ecg.mat", file)));

        var random = new Random(1);
        Assert.All(Enumerable.Range(0, 40), turn =>
        {
            byte[] damaged = file[..random.Next(20, 2000)];
            damaged[random.Next(Math.Min(damaged.Length, 260))] = (byte)random.Next(256);
            Run.Detect(Write("bad.mat", damaged)).FailedWith("bad.mat");
        });
    }

    [Theory]
    [InlineData("{\"fs\": 250, \"ecg\": [1, 2, 3]}", "JSON")]
    [InlineData("[\n  {\"t\": 0, \"v\": 1},\n  {\"t\": 4, \"v\": 2}\n]", "JSON")]
    [InlineData("{\"t\":0,\"v\":1}\n{\"t\":4,\"v\":2}\n", "JSON")]
    [InlineData("<?xml version=\"1.0\"?>\n<digits>1 2 3</digits>", "XML")]
    [InlineData("PK\u0003\u0004\0\0[Content_Types].xml", "xlsx")]
    [InlineData("PK\u0003\u0004\0\0ecg.csv", "zip")]
    [InlineData("RIFF\0\0\0\0WAVEfmt ", "WAV")]
    [InlineData("MATLAB 7.3 MAT-file\0\0", "-v7")]
    public void What_is_not_read_is_refused_by_its_name(string content, string name) => Run.Detect(Write("file", content)).FailedWith(name);

    [Fact]
    public void DICOM_is_refused_by_its_name() => Run.Detect(Write("file", [.. new byte[128], .. "DICM"u8, .. new byte[9]])).FailedWith("DICOM");

    [Fact]
    public void What_came_through_a_pipe_is_not_overwritten()
    {
        string path = WriteCsv(Ecg);
        string before = File.ReadAllText(path);
        Run.Program("dotnet", [Run.TripointDll, "analyze", "-", "--html", path], before).FailedWith("input");
        Assert.Equal(before, File.ReadAllText(path));
    }

    private static bool Near(double expectedS, double actualS) => Math.Abs(expectedS - actualS) < 0.008;

    private static void AssertAllBeats(Run run) => Assert.Equal(Ecg.Beats.Select(beat => beat.TimeS), run.BeatTimes, Near);
}
