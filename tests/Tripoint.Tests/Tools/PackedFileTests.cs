using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;
using Tripoint.Recordings.Tables;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Tools;

/// <summary>Files that become a table first. Each is written here from its specification.</summary>
public class PackedFileTests : Scratch
{
    private static readonly SyntheticEcg Ecg = SyntheticEcg.Demo(12);
    private static readonly double[] Mv = [.. Ecg.Millivolts()];
    private static readonly double[] Slow = [.. Enumerable.Range(0, 4000).Select(i => Math.Sin(i / 30.0))];

    internal static readonly Dictionary<string, byte[]> Files = new()
    {
        ["structures.mat"] = Mat(Structure("resp", Row("data", Slow), Row("fs", 100)), Structure("ecg", Row("data", Mv), Row("fs", 250))),
        ["named rates.mat"] = Mat(Row("fs", 100), Row("resp", Slow), Row("fs_ecg", 250), Row("ecg", Mv)),
        ["settings.mat"] = Mat(Structure("header", Row("Fs", 250)), Row("val", Mv)),
        ["level4.mat"] = [.. Level4("fs", 250), .. Level4("val", Mv)],
        ["columns.npy"] = Npy($"'<f8', 'fortran_order': False, 'shape': ({Mv.Length}, 2)",
            Bytes([.. Mv.SelectMany((mv, i) => new[] { i / 250.0, mv })])),
        ["fortran.npy"] = Npy(
            $"'>f4', 'fortran_order': True, 'shape': ({Mv.Length}, 2)",
            [.. Mv.Select((_, i) => i / 250.0).Concat(Mv).SelectMany(value => BitConverter.GetBytes((float)value).Reverse())]),
        ["book.xlsx"] = Xlsx(),
        ["cell.csv"] = Encoding.UTF8.GetBytes(
            $"date,frequency,signal,note\n\"2024-01-01 08:00:00\",250,\"{string.Join(',', Mv.Select(mv => (int)(1000 * mv)))}\",calm\n"),
    };

    public static TheoryData<string> Names => [.. Files.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_gives_every_beat_at_its_own_rate(string name) =>
        Assert.Equal(Ecg.Beats.Select(beat => beat.TimeS), Run.Detect(Write(name, Files[name])).BeatTimes, (a, b) => Math.Abs(a - b) < 0.008);

    [Fact]
    public void Another_signals_rate_is_never_borrowed() =>
        Run.Detect(Write("a.mat", Mat(Structure("resp", Row("data", Slow), Row("fs", 100)), Row("ecg", Mv)))).FailedWith("--rate");

    [Fact]
    public void No_damage_crashes()
    {
        var random = new Random(1);
        Assert.All(Files.Values.Append(Fit(pauseS: 0)).SelectMany(file => Enumerable.Repeat(file, 25)), file =>
        {
            byte[] damaged = file[..(random.Next(2) == 0 ? file.Length : random.Next(1, file.Length))];
            damaged[random.Next(Math.Min(damaged.Length, 300))] = (byte)random.Next(256);
            Assert.InRange(Run.Tripoint("analyze", Write("damaged", damaged)).ExitCode, 0, 1);
        });
    }

    [Fact]
    public void A_watchs_intervals_keep_their_clock_and_its_pauses()
    {
        JsonNode json = Run.Tripoint("analyze", Write("run.fit", Fit(pauseS: 90)), "--format", "json").Json;
        Assert.Equal((300, 40.0), ((int)json["hrv"]!["nn_intervals"]!, (double)json["hrv"]!["rmssd_ms"]!));
        Assert.Equal(90, (double)json["poor_signal_s"]!, 1.0);
        Assert.StartsWith("2021-09-08T01:46:40", (string)json["start_time"]!);
        Assert.Contains("truncated", Run.Tripoint("analyze", Write("cut.fit", Fit(pauseS: 0)[..1001])).Succeeded().Error);
    }

    [Theory]
    [InlineData("ISHNE1.0\0\0\0\0", "ISHNE")]
    [InlineData("\x01\x02\x03\0\0\0\x04\x05\0\0\x06\0\0\0\x14\x14SCPECG\0\0\0\0\0\0\0\0\0\0\0\0\0", "SCP-ECG")]
    [InlineData("XDF:\x01\0\0\0", "XDF")]
    public void Other_formats_of_the_field_are_refused_by_name(string content, string name) => Run.Detect(Write("file", content)).FailedWith(name);

    [Fact]
    public void The_short_way_reads_a_number_exactly_as_the_library_does()
    {
        var random = new Random(1);
        Assert.All(Enumerable.Range(0, 5000), _ =>
        {
            string text = ((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(12))).ToString($"F{random.Next(9)}", null);
            Assert.True(Cell.TryPlainNumber(text, '.', out double value));
            Assert.Equal(double.Parse(text, null), value);
        });
    }

    private static byte[] Bytes(params double[] values) => MemoryMarshal.AsBytes(values.AsSpan()).ToArray();

    private static byte[] Words(params int[] values) => MemoryMarshal.AsBytes(values.AsSpan()).ToArray();

    private static byte[] Element(int type, byte[] data) => [.. Words(type, data.Length), .. data, .. new byte[-data.Length & 7]];

    private static (string Name, byte[] Bytes) Matrix(string name, int kind, int columns, byte[] content) =>
        (name, Element(14,
            [.. Element(6, Words(kind, 0)), .. Element(5, Words(1, columns)), .. Element(1, Encoding.ASCII.GetBytes(name)), .. content]));

    private static (string Name, byte[] Bytes) Row(string name, params double[] values) => Matrix(name, 6, values.Length, Element(9, Bytes(values)));

    private static (string Name, byte[] Bytes) Structure(string name, params (string Name, byte[] Bytes)[] fields) => Matrix(name, 2, 1, [
        .. Element(5, Words(8)), .. Element(1, Encoding.ASCII.GetBytes(string.Concat(fields.Select(field => field.Name.PadRight(8, '\0'))))),
        .. fields.SelectMany(field => field.Bytes)]);

    private static byte[] Mat(params (string Name, byte[] Bytes)[] variables) =>
        [.. Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file".PadRight(124)), 0, 1, .. "IM"u8, .. variables.SelectMany(variable => variable.Bytes)];

    private static byte[] Level4(string name, params double[] values) =>
        [.. Words(0, 1, values.Length, 0, name.Length + 1), .. Encoding.ASCII.GetBytes(name), 0, .. Bytes(values)];

    private static byte[] Npy(string description, byte[] data) =>
        [0x93, .. "NUMPY"u8, 1, 0, 118, 0, .. Encoding.ASCII.GetBytes($"{{'descr': {description}, }}".PadRight(117) + "\n"), .. data];

    private static byte[] Xlsx()
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Links(string type, string target) =>
            $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
            + $"<Relationship Id='r1' Type='{Relations}/{type}' Target='{target}'/></Relationships>";
        string rows = string.Concat(Mv.Select((mv, i) => FormattableString.Invariant($"<row><c><v>{i / 250.0}</v></c><c><v>{mv}</v></c></row>")));
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, string text) in new[]
            {
                ("_rels/.rels", Links("officeDocument", "xl/workbook.xml")),
                ("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Relations}'><sheets><sheet name='a' sheetId='1' r:id='r1'/></sheets></workbook>"),
                ("xl/_rels/workbook.xml.rels", Links("worksheet", "worksheets/sheet1.xml")),
                ("xl/worksheets/sheet1.xml", $"<worksheet {Main}><sheetData>{rows}</sheetData></worksheet>"),
            })
            {
                using var writer = new StreamWriter(archive.CreateEntry(name).Open());
                writer.Write(text);
            }
        }

        return bytes.ToArray();
    }

    /// <summary>Intervals of 780 and 820 ms in big-endian pairs, with a developer's field, and a record with the time after each.</summary>
    private static byte[] Fit(int pauseS)
    {
        byte[] messages = [0x40, 0, 0, 20, 0, 1, 253, 4, 0x86, 0x61, 0, 1, 0, 78, 1, 0, 6, 0x84, 1, 0, 1, 0,
            .. Enumerable.Range(1, 150).SelectMany(i =>
                (byte[])[1, 3, 12, 3, 52, 0xFF, 0xFF, 9, 0, .. Words(1_000_000_000 + (int)Math.Ceiling(1.6 * i) + (i > 70 ? pauseS : 0))])];
        return [12, 0x10, 0, 0, .. Words(messages.Length), .. ".FIT"u8, .. messages, 0, 0];
    }
}
