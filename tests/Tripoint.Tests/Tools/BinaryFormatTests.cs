using System.Globalization;
using System.Text;
using Tripoint.Recordings;
using Tripoint.Recordings.Wfdb;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Tools;

public class BinaryFormatTests : Scratch
{
    private static readonly int[] Microvolts = [.. SyntheticEcg.Demo(12).Millivolts().Select(mv => (int)Math.Round(1000 * mv))];

    private readonly List<string> _warnings = [];

    [Theory]
    [InlineData(16, 16)]
    [InlineData(24, 24)]
    [InlineData(32, 32)]
    [InlineData(80, 8)]
    [InlineData(212, 12)]
    public void Any_WFDB_values_come_back_and_the_invalid_mark_is_a_gap(int format, int bits)
    {
        var random = new Random(format);
        int invalid = -1 << (bits - 1);
        int[] values = [.. Enumerable.Range(0, 3 * 20_001).Select(i => i % 997 == 0 ? invalid : random.Next(invalid + 1, ~invalid))];
        Write("r.dat", [.. new byte[5], .. Formats.Wfdb(format, values)]);
        string header = Write("r.hea", $"# note\r\nr 3 500 20001\r\n{string.Concat(Enumerable.Repeat($"r.dat {format}+5 50(3)/uV\r\n", 3))}");
        for (int signal = 0; signal < 3; signal++)
        {
            Assert.Equal(values.Where((_, i) => i % 3 == signal).Select(value => value == invalid ? double.NaN : (value - 3.0) / 50),
                Read(header, signal));
        }

        Assert.Empty(_warnings);
    }

    [Fact]
    public void Several_files_frames_and_skew_are_followed()
    {
        Write("a.dat", Formats.Wfdb(16, [1, 2, 10, 3, 4, 20, 5, 6, 30]));
        Write("b.dat", Formats.Wfdb(80, [7, 8, 9]));
        string header = Write("r.hea", "r 3\na.dat 16x2 1\na.dat 16:1 1\nb.dat 80 0 8 5\n");
        Assert.Equal([[1, 2, 3, 4, 5, 6], [20, 30], [0.01, 0.015, 0.02]], Enumerable.Range(0, 3).Select(signal => Read(header, signal)));
        Assert.Equal([500, 250, 250], Open(header).Signals.Select(signal => signal.RateHz));
    }

    [Theory]
    [InlineData("rec")]
    [InlineData("rec.hea")]
    [InlineData("REC.DAT")]
    [InlineData("Rec.dat")]
    public void A_record_is_found_by_any_of_its_names_and_its_ECG_by_label(string name)
    {
        Write("REC.DAT", Formats.Wfdb(16, Microvolts.SelectMany(value => new[] { 5, value })));
        Write("REC.HEA", "rec 2 250\nrec.dat 16 1/mmHg 16 0 0 0 0 ABP\nrec.dat 16 1000 16 0 0 0 0 II\n");
        Run run = Run.Detect(PathOf(name));
        Assert.Equal(14, run.BeatTimes.Length);
        Assert.Contains("WFDB, channel 1 (II), 250 Hz, mV", run.Error);
    }

    [Theory]
    [InlineData("r 1 250\nr.dat 310 200", "format 310 cannot be read")]
    [InlineData("r 1 250\nother.dat 16 200", "other.dat, is missing")]
    [InlineData("r 2 250\nr.dat 16 200", "announces 2 signals but describes 1")]
    [InlineData("r 2000000000 250\nr.dat 16 200", "the limit is 1024")]
    [InlineData("r 1 1e9\nr.dat 16 200", "outside the limits")]
    [InlineData("r 1 fast\nr.dat 16 200", "'fast', is not a number")]
    [InlineData("r/2 1 250\nr_1 100", "segment r_1 is missing")]
    public void A_bad_header_names_its_fault(string header, string cause)
    {
        Write("r.dat", Formats.Wfdb(16, Microvolts));
        Run.Detect(Write("r.hea", header)).FailedWith(cause);
    }

    [Theory]
    [InlineData(250, false, "", null, '.')]
    [InlineData(1, false, "", "-1", ',')]
    [InlineData(3000, true, "", null, '.')]
    [InlineData(25, false, "EDF+C", null, '.')]
    [InlineData(125, true, "BDF+D", "-1", '.')]
    public void EDF_and_BDF_values_come_back(int perRecord, bool isBdf, string variant, string? count, char mark)
    {
        string path = Write("recording", Formats.Edf(Microvolts, perRecord, isBdf, variant, count, mark));
        Assert.Equal(Microvolts, Read(path, 1).Select(mv => (int)Math.Round(1000 * mv)));
        Assert.Contains("channel 1 (EKG I), 250 Hz", Run.Detect(path).Succeeded().Error);
        Assert.Empty(_warnings);
    }

    [Fact]
    public void A_discontinuous_file_has_a_gap()
    {
        double[] values = Read(
            Write("d.edf", Formats.Edf(Microvolts, 250, variant: "EDF+D", onsetS: record => 0.5 + record + (record >= 4 ? 2.5 : 0))), 1);
        Assert.Equal(Enumerable.Range(1000, 625), Enumerable.Range(0, values.Length).Where(i => double.IsNaN(values[i])));
    }

    [Fact]
    public void Truncated_files_give_what_is_there_with_a_warning()
    {
        Write("r.dat", Formats.Wfdb(16, Microvolts)[..4001]);
        Assert.Equal(2000, Read(Write("r.hea", "r 1 250 999999999999\nr.dat 16"), 0).Length);
        Assert.Equal(2950, Read(Write("r.edf", Formats.Edf(Microvolts, 250)[..^100]), 1).Length);
        Assert.Equal(2, _warnings.Count(warning => warning.Contains("truncated", StringComparison.Ordinal)));
    }

    [NeedsTheory("save2gdf", "exports/")]
    [InlineData("real")]
    [InlineData("EDF")]
    [InlineData("BDF")]
    public void Samples_equal_those_of_biosig(string kind)
    {
        (string path, int signal) = kind == "real"
            ? (Needs.DataFile("exports/s3_run.edf"), 0) : (Write($"r.{kind}", Formats.Edf(Microvolts, 250, kind == "BDF")), 1);
        Run.Program("save2gdf", ["-f=ASCII", path, PathOf("out.txt")]).Succeeded();
        Assert.Equal(
            File.ReadLines(PathOf($"out.a0{signal + 1}")).Select(line => double.Parse(line, CultureInfo.InvariantCulture)),
            Read(path, signal),
            (expected, actual) => Math.Abs(expected - actual) <= 1e-5 * (1 + Math.Abs(expected)));
    }

    [NeedsFact("exercise/", "exports/")]
    public void Units_that_cannot_be_right_give_a_warning_and_the_right_beats()
    {
        Run edf = Run.Detect(Needs.DataFile("exports/s3_run.edf"));
        double[] expected = Run.Detect(Needs.DataFile("exercise/s3_run")).BeatTimes;
        Assert.Contains("the units, mV, cannot be right", edf.Error);
        Assert.DoesNotContain("clipped", edf.Error);
        Assert.Equal(expected.Where(timeS => timeS < 306), edf.BeatTimes.Where(timeS => timeS < 306), (left, right) =>
            Math.Abs(left - right) < 0.005);
    }

    [Fact]
    public void Any_annotations_come_back()
    {
        var random = new Random(1);
        long sample = 0;
        List<DetectedBeat> beats = [.. Enumerable.Range(0, 2000)
            .Select(_ => new DetectedBeat((sample += 1 + random.NextInt64(1L << random.Next(1, 34))) / 360.0, 0, 0, 0, false))];
        using (FileStream stream = File.Create(PathOf("r.qrs")))
        {
            Assert.Equal(beats, AnnotationFile.WriteThrough(beats, stream, 360).ToList());
        }

        Assert.Equal(beats.Select(beat => new Annotation(beat.TimeS, 'N', "")), AnnotationFile.Read(PathOf("r.qrs"), 360));
    }

    [Theory]
    [InlineData("r.hea")]
    [InlineData("r.atr")]
    [InlineData("r.edf")]
    [InlineData("r.csv")]
    [InlineData("r.txt")]
    public void Mutated_files_give_beats_or_one_clear_error(string name)
    {
        Write("r.dat", Formats.Wfdb(212, Microvolts.SelectMany(value => new[] { value / 5, 0 })));
        Dictionary<string, byte[]> seeds = new()
        {
            ["r.hea"] = "r 2 250/1 3000\nr.dat 212x1:0+0 200(0)/mV 12 0 0 0 0 II\nr.dat 212 200 12 0 0 0 0 V5\n"u8.ToArray(),
            ["r.atr"] = [100, 4, 0, 0xEC, 0, 0, 9, 0, 200, 0x70, 2, 0xFC, 40, 78, 10, 0x80, 10, 0x84, 0, 0],
            ["r.edf"] = Formats.Edf(Microvolts[..1000], 250, variant: "EDF+D"),
            ["r.csv"] = Encoding.UTF8.GetBytes(
                "Rate: 250 Hz\nn;time [ms];ecg (µV)\n" + string.Concat(Microvolts[..60].Select((value, i) => $"{i};{4 * i};{value},5\n"))),
            ["r.txt"] = Encoding.UTF8.GetBytes(
                "# OpenSignals\n# {\"d\": {\"sensor\": [\"ECG\"], \"label\": [\"A\"], \"column\": [\"t\", \"A\"], \"sampling rate\": 250}}\n"
                + string.Concat(Microvolts[..60].Select((value, i) => $"2024-01-01T12:00:00.{4 * i:000}+01:00,{value}\n"))),
        };
        seeds.ToList().ForEach(seed => Write(seed.Key, seed.Value));
        string[] tokens = ["0", "-1", "99999999", "1e308", "1e-300", "NaN", " ", "\n", ",", "\"", "\0", "\u00FF", ":", "."];
        var random = new Random(1);
        HashSet<int> outcomes = [];
        for (int trial = 0; trial < 500; trial++)
        {
            List<byte> bytes = [.. seeds[name]];
            for (int edits = random.Next(1, 5); edits > 0 && bytes.Count > 0; edits--)
            {
                int at = random.Next(Math.Min(bytes.Count, 1100));
                byte[] token = Encoding.Latin1.GetBytes(tokens[random.Next(tokens.Length)]);
                bytes.RemoveRange(
                    at, Math.Min(bytes.Count - at, random.Next(20) == 0 ? bytes.Count : name == "r.edf" ? token.Length : random.Next(4)));
                bytes.InsertRange(at, token);
            }

            string path = Write(name, [.. bytes]);
            Run run = name == "r.atr" ? Run.Tripoint("score", path) : Run.Detect(path);
            outcomes.Add(run.ExitCode);
            Assert.Equal(run.ExitCode, run.Error.Split('\n').Count(line => line.StartsWith("error: ", StringComparison.Ordinal)));
        }

        Assert.Equal([0, 1], outcomes.Order());
    }

    private ISignalFile Open(string path) => (ISignalFile)FormatSniffer.Open(path, new ReadOptions(), _warnings.Add);

    private double[] Read(string path, int signal) =>
        Open(path) is ISignalFile file ? [.. file.Read(file.Signals.Single(info => info.Index == signal))] : [];
}
