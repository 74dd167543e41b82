using System.Globalization;
using System.Text.Json.Nodes;
using Tripoint.Recordings;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Tools;

public class ConvertTests : Scratch
{
    private static readonly Mark[] Marks = [new(2, "dizzy, \"sehr\" übel"), new(5.5, "=lights off", IsFelt: false)];

    [Theory]
    [InlineData("out.edf", 250)]
    [InlineData("out.edf", 130.4)]
    [InlineData("out.hea", 360)]
    [InlineData("out.hea", 130.4)]
    [InlineData("out.csv", 512)]
    public void The_signal_its_gaps_marks_and_start_come_back(string name, double rateHz)
    {
        double[] values = Signal(rateHz);
        Run.Tripoint("convert", WriteSignal(values, rateHz), PathOf(name)).Succeeded();
        using var source = new Source(PathOf(name), new ReadOptions(), Assert.Fail);
        using var recording = new Recording(source);
        Assert.Equal(rateHz, recording.RateHz, 0.001);
        Assert.Equal(values, recording.ReadMillivolts(), (expected, actual) => expected.Equals(actual) || Math.Abs(expected - actual) < 1e-4);
        Assert.Equal(Marks, source.ReadMarks(), (expected, actual) => expected == actual with { TimeS = Math.Round(actual.TimeS, 1) });
        Assert.StartsWith("2025-03-01T23:40:05", source.File.Start);
    }

    [NeedsTheory("save2gdf")]
    [InlineData(250)]
    [InlineData(130.4)]
    public void BioSig_reads_the_EDF(double rateHz)
    {
        double[] values = Signal(rateHz);
        Run.Tripoint("convert", WriteSignal(values, rateHz), PathOf("out.edf")).Succeeded();
        string header = Run.Program("save2gdf", ["-JSON", PathOf("out.edf")]).Succeeded().Output;
        Assert.All(["2025-03-01 23:40:0", "=lights off", "felt something: dizzy", "\"mV\""], text => Assert.Contains(text, header));
        Run.Program("save2gdf", ["-CSV", PathOf("out.edf"), PathOf("biosig.csv")]).Succeeded();
        Assert.Equal(values[..900],
            File.ReadLines(PathOf("biosig.csv")).Skip(1).Take(900).Select(line => double.Parse(line, CultureInfo.InvariantCulture)),
            (expected, actual) => Math.Abs(expected - actual) < 1e-3);
    }

    [NeedsTheory("stored-db7ca31/")]
    [InlineData("ecg.csv", "out.edf")]
    [InlineData("ecg.csv", "out.hea")]
    [InlineData("rr.csv", "out.hea")]
    [InlineData("rr.csv", "out.csv")]
    public void What_the_live_page_saved_is_analysed_alike_in_any_format(string saved, string name)
    {
        static (int, double, double, string) Results(string path) => Run.Tripoint("analyze", path, "--format", "json").Json is JsonNode json
            ? ((int)json["beat_count"]!, Math.Round((double)json["duration_s"]!, 2), Math.Round((double)json["judged_s"]!, 1),
                string.Join('|', json["marks"]!.AsArray().Select(mark => $"{(double)mark!["time_s"]!:0.0} {mark["note"]} {mark["felt"]}")))
            : default;
        Run.Tripoint("convert", Needs.DataFile($"stored-db7ca31/{saved}"), PathOf(name)).Succeeded();
        Assert.Equal(Results(Needs.DataFile($"stored-db7ca31/{saved}")), Results(PathOf(name)));
    }

    [Fact]
    public void Nothing_is_written_over_the_input_or_in_part()
    {
        Run.Tripoint("convert", WriteCsv(SyntheticEcg.Demo(5)), PathOf("a.hea")).Succeeded();
        Write("b.hea", File.ReadAllText(PathOf("a.hea")));
        Run.Tripoint("convert", PathOf("b.hea"), PathOf("a.hea")).FailedWith("the input");
        Run.Tripoint("convert", PathOf("ecg.csv"), PathOf("ecg.csv")).FailedWith("part of the input");
        Run.Tripoint("convert", PathOf("ecg.csv"), PathOf("c d.hea")).FailedWith("only letters");
        Run.Tripoint("convert", PathOf("ecg.csv"), PathOf("c.wav")).FailedWith(".edf");
        Assert.Equal(["a.dat", "a.hea", "b.hea", "ecg.csv"], Folder.GetFiles().Select(file => file.Name).Order());
    }

    private static double[] Signal(double rateHz) =>
        [.. new Resampler(250, rateHz).Run(SyntheticEcg.Demo(12.3).Millivolts())
            .Select((mv, i) => i is >= 1000 and < 1100 ? double.NaN : Math.Round(mv, 5))];

    private string WriteSignal(double[] values, double rateHz) =>
        Write("in.csv", "time_s,ecg_mv,clock,mark\n" + string.Concat(values.Select((mv, i) =>
            FormattableString.Invariant($"{i / rateHz:0.000000},{mv},{(i == 0 ? "2025-03-01T23:40:05.250+01:00" : "")},")
            + string.Concat(Marks.Where(mark => (int)(mark.TimeS * rateHz) == i).Select(mark => mark.Cell)) + "\n")));
}
