using System.Text.Json.Nodes;
using Tripoint.Recordings.Wfdb;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Tools;

/// <summary>Many recordings at once, a stretch of one, and the files that <c>analyze</c> writes for other tools.</summary>
public class StudyTests : Scratch
{
    /// <summary>A pause from 100.4 s, and a ventricular beat at 150 s.</summary>
    private static readonly SyntheticEcg Ecg = new(SyntheticEcg.Rhythm(200, timeS => timeS is > 100 and < 100.8 ? 15 : 75)
        .ConvertAll(beat => Math.Abs(beat.TimeS - 150) < 0.4 ? new(beat.TimeS - 0.25, SyntheticKind.Ventricular) : beat), 200);

    [Fact]
    public void A_folder_gives_a_row_for_each_recording_and_a_bad_one_says_why()
    {
        Directory.CreateDirectory(PathOf("study/day2"));
        Run.Tripoint("convert", WriteCsv(Ecg), PathOf("study/a.hea")).Succeeded();
        Write("study/a.atr", [0, 0]);
        Write("study/=b.csv", "Dear reader");
        Write("study/day2/c.txt", string.Join('\n', Enumerable.Range(0, 99).Select(i => 800 + i % 2 * 40)));
        Write("study/README.md", "Notes");

        Run run = Run.Tripoint("analyze", PathOf("study"), "--format", "json", "--html", PathOf("reports"));
        run.FailedWith("1 of 3");
        Assert.Contains("no recordings: README.md\n", run.Error.ReplaceLineEndings("\n"));
        JsonArray rows = JsonNode.Parse(run.Output)!["records"]!.AsArray();
        Assert.Equal(["=b", "a", "day2/c"], rows.Select(row => (string)row!["record"]!));
        Assert.Contains("no table of numbers", (string)rows[0]!["error"]!);
        Assert.Equal(1, (int)rows[1]!["episode_counts"]!["pause"]!);
        Array.ForEach(["record", "episode_counts"], name => rows[1]!.AsObject().Remove(name));
        Assert.True(JsonNode.DeepEquals(Run.Tripoint("analyze", PathOf("study/a.hea"), "--format", "json").Json, rows[1]));
        Assert.Equal(["a.html", "day2_c.html"], Directory.GetFiles(PathOf("reports")).Select(Path.GetFileName).Order());

        string[][] table = [.. Run.Tripoint("analyze", PathOf("study"), "--format", "csv").Output.Trim().Split('\n')
            .Select(line => line.TrimEnd().Split(','))];
        string Cell(int row, string column) => table[row][Array.IndexOf(table[0], column)];
        Assert.Equal(("'=b", "1", "1", "0", "", "40"), (Cell(1, "record"), Cell(2, "pause"), Cell(2, "premature_ventricular_beats"), Cell(3, "pause"),
            Cell(3, "ventricular_run"), Cell(3, "rmssd_ms")));
        Assert.Matches(@"\na .* pause 1", Run.Tripoint("analyze", PathOf("study")).Output);
    }

    [Fact]
    public void Files_of_one_name_stay_apart_and_a_records_parts_are_one_row()
    {
        Run.Tripoint("convert", WriteCsv(Ecg), PathOf("ecg.hea")).Succeeded();
        JsonNode json = Run.Tripoint("analyze", PathOf("ecg.csv"), PathOf("ecg.dat"), PathOf("ecg.hea"), "--format", "json").Json;
        Assert.Equal(["ecg.csv", "ecg.hea"], json["records"]!.AsArray().Select(row => (string)row!["record"]!));
    }

    [Fact]
    public void Two_records_never_share_an_output()
    {
        Directory.CreateDirectory(PathOf("study/a"));
        Array.ForEach(["study/a/b.txt", "study/a_b.txt"], name => Write(name, "800\n840\n810\n850\n820\n"));
        Run.Tripoint("analyze", PathOf("study"), "--rr", PathOf("out")).FailedWith("a/b and a_b");
    }

    [Fact]
    public void A_stretch_keeps_the_recordings_times()
    {
        string ecg = WriteCsv(Ecg);
        Run.Tripoint("analyze", ecg, "--rr-times", PathOf("rr.csv")).Succeeded();
        Assert.All([ecg, PathOf("rr.csv")], path =>
        {
            JsonNode json = Run.Tripoint("analyze", path, "--from", "1:20", "--to", "140", "--format", "json").Json;
            Assert.Equal(60, (double)json["duration_s"]!, 0.8);
            Assert.Equal(100.4, (double)Assert.Single(json["episodes"]!.AsArray())!["start_s"]!, 0.01);
            Assert.Empty(json["early_beats"]!.AsArray());
            Run.Tripoint("analyze", path, "--from", "300").FailedWith("past its end");
        });
        Run.Tripoint("analyze", ecg, "--from", "9", "--to", "8").FailedWith("before --to");
    }

    [Fact]
    public void A_bare_list_warns_of_its_gaps_and_one_with_times_keeps_them()
    {
        string[] lines = File.ReadAllLines(WriteCsv(Ecg));
        Run run = Run.Tripoint("analyze", Write("gap.csv", string.Join('\n', [.. lines[..10_000], .. lines[15_000..]])), "--rr", PathOf("rr.txt"),
            "--rr-times", PathOf("rr.csv"));
        double PauseS(string list) => (double)Run.Tripoint("analyze", PathOf(list), "--format", "json").Json["episodes"]![0]!["start_s"]!;
        Assert.Contains("--rr closes up 1 gap", run.Succeeded().Error);
        Assert.InRange(PauseS("rr.txt"), 70, 81);
        Assert.Equal(100.4, PauseS("rr.csv"), 0.01);
    }

    [Fact]
    public void Annotations_type_the_beats_and_name_the_rhythms()
    {
        List<SyntheticBeat> beats = [.. SyntheticEcg.Rhythm(120, _ => 75).Select((beat, i) =>
            i is >= 80 and < 100 && i % 2 == 0 ? new SyntheticBeat(beat.TimeS - 0.3, SyntheticKind.Ventricular) : beat)];
        Run.Tripoint("analyze", WriteCsv(new SyntheticEcg(beats, 120)), "--annotations", PathOf("ecg.qrs"), "--from", "20").Succeeded();
        List<Annotation> read = AnnotationFile.Read(PathOf("ecg.qrs"), rateHz: 1);
        Assert.Equal(beats.Where(beat => beat.Kind == SyntheticKind.Ventricular).Select(beat => beat.TimeS),
            read.Where(label => label.Symbol == 'V').Select(label => label.TimeS), (expected, actual) => Math.Abs(expected - actual) < 0.03);
        Assert.Equal(["(N", "(B", "(N"], read.Where(label => label.Symbol == '+').Select(label => label.Note));
    }
}
