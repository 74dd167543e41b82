using System.Text.Json;
using System.Text.Json.Nodes;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Tools;

/// <summary><c>analyze --corrections</c>: each edit, what follows from it, and what must not.</summary>
public class CorrectionTests : Scratch
{
    /// <summary>Its beats lie at 0.4 s, and every 0.8 s from there.</summary>
    private string Steady => field ??= WriteCsv(SyntheticEcg.Steady(75, 200));

    [Fact]
    public void Retyped_beats_make_patterns_and_a_family_of_their_own()
    {
        JsonNode json = Correct(Steady, Retype("ventricular", 40.4, 41.2), Retype("atrial", 80.4));
        Assert.Equal([(40.4, "ventricular"), (41.2, "ventricular"), (80.4, "atrial")],
            json["early_beats"]!.AsArray().Select(beat => (Math.Round((double)beat!["time_s"]!, 1), (string)beat["kind"]!)));
        Assert.Equal([("ventricular-couplet", 40.4, 41.2)], Episodes(json));
        Assert.Equal([247, 1, 2], json["beat_families"]!.AsArray().Select(family => (int)family!["beats"]!));
        Assert.All(json["beat_families"]!.AsArray(), family => Assert.Equal(1, family!["mean_mv"]!.AsArray().Max(mv => (double)mv!), 0.1));
        Assert.Equal(5, (int)json["hrv"]!["intervals_left_out"]! - (int)Analyse(Steady)["hrv"]!["intervals_left_out"]!);
        Assert.Equal("Corrected by a reader: 3 beats retyped.", (string)json["caveats"]![0]!);
    }

    [Fact]
    public void Removing_beats_opens_a_pause_and_adding_one_closes_it()
    {
        Assert.Equal([("pause", 39.6, 42.8)], Episodes(Correct(Steady, Remove(40.4, 41.2, 42))));

        SyntheticEcg steady = SyntheticEcg.Steady(75, 200);
        string paused = WriteCsv(steady with { Beats = [.. steady.Beats.Where(beat => beat.TimeS is < 40 or > 42.5)] }, "paused.csv");
        Assert.Equal([("pause", 39.6, 42.8)], Episodes(Analyse(paused)));
        JsonNode json = Correct(paused, Add(40.4), Add(41.2), Add(42));
        Assert.Empty(Episodes(json));
        Assert.Equal((250, 3), ((int)json["beat_count"]!, (int)json["corrections"]!["beats_added"]!));
        Assert.Equal((int)Analyse(Steady)["hrv"]!["nn_intervals"]!, (int)json["hrv"]!["nn_intervals"]!);
    }

    [Fact]
    public void Rates_follow_the_beats()
    {
        JsonNode json = Correct(Steady, Remove([.. Enumerable.Range(0, 25).Select(i => 60.4 + 1.6 * i)]));
        (string kind, double startS, double endS) = Assert.Single(Episodes(json));
        Assert.Equal(("bradycardia", 37.5), (kind, Math.Round((double)json["lowest_rate"]!["bpm"]!, 1)));
        Assert.Equal(60, startS, 2.0);
        Assert.Equal(100, endS, 2.0);
    }

    [Fact]
    public void Nothing_is_claimed_in_a_stretch_that_is_left_out()
    {
        string fast = WriteCsv(SyntheticEcg.Steady(120, 200));
        JsonNode json = Correct(fast, LeaveOut(50, 80), LeaveOut(70, 100));
        Assert.Equal([(50.0, false), (200.0, true)],
            json["episodes"]!.AsArray().Select(episode => (Math.Round((double)episode!["end_s"]! / 10) * 10, (bool)episode["continues"]!)));
        Assert.Equal((299, 50), ((int)json["beat_count"]!, (double)json["corrections"]!["left_out_s"]!));
        Assert.Equal(150, (double)json["judged_s"]!, 2.0);
        Assert.Equal(0, (int)Correct(fast, LeaveOut(0, 1000))["beat_count"]!);
    }

    [Fact]
    public void Fibrillation_is_judged_again()
    {
        var random = new Random(1);
        var ecg = new SyntheticEcg(
            [.. SyntheticEcg.Rhythm(400, _ => 60 + random.Next(70)).Select(beat => beat with { Kind = SyntheticKind.WithoutP })], 400);
        string path = WriteCsv(ecg);
        Assert.InRange((double)Analyse(path)["fibrillation_s"]!, 390, 400);
        Assert.InRange((double)Correct(path, Retype("ventricular", ecg.Beats[450].TimeS))["fibrillation_s"]!, 390, 400);
        Assert.InRange((double)Correct(path, Retype("atrial", [.. ecg.Beats.Select(beat => beat.TimeS)]))["fibrillation_s"]!, 0, 1);
    }

    [Fact]
    public void A_list_is_corrected_too()
    {
        int[] lengths = [.. Enumerable.Range(0, 100).Select(i => i == 50 ? 3240 : 800 + 20 * (i % 2))];
        string list = Write("rr.txt", "rr_ms\n" + string.Join('\n', lengths));
        Assert.Equal([("pause", 40.5, 43.7)], Episodes(Analyse(list)));
        JsonNode json = Correct(list, Add(41.31), Add(42.12), Add(42.93), Retype("atrial", 8.1));
        Assert.Empty(Episodes(json));
        Assert.Equal("""[{"time_s":8.1,"kind":"unknown"}]""", json["early_beats"]!.ToJsonString());
        Assert.Equal(0, (int)Correct(list, LeaveOut(0, 1000))["beat_count"]!);
    }

    [Fact]
    public void Edits_keep_the_recordings_times_in_a_stretch_and_in_a_study()
    {
        string file = WriteCorrections([Retype("ventricular", 20.4, 120.4)], "ecg.corrections.json");
        JsonNode json = Analyse(Steady, "--corrections", file, "--from", "100");
        Assert.Equal(120.4, (double)Assert.Single(json["early_beats"]!.AsArray())!["time_s"]!, 0.01);

        WriteCsv(SyntheticEcg.Steady(75, 30), "other.csv");
        Assert.Equal([2, 0], Analyse(Folder.FullName, "--corrections", Folder.FullName)["records"]!.AsArray()
            .Select(record => (int)record!["premature_ventricular_beats"]!));
    }

    [Fact]
    public void Corrections_for_another_recording_are_refused_and_a_stray_one_is_named()
    {
        string other = Write("other.json", """{"tripoint_corrections":1,"landmarks_s":[0.4,10.2,20.7,31.0],"edits":[]}""");
        Run.Tripoint("analyze", Steady, "--corrections", other).FailedWith("made for another recording");
        string stray = WriteCorrections([Remove(40.8, 41.2)]);
        Assert.Contains("name 1 beat that it does not have", Run.Tripoint("analyze", Steady, "--corrections", stray).Succeeded().Error);
        Run.Tripoint("analyze", Steady, "--corrections", stray, "--html", stray).FailedWith("part of the input");
    }

    [Theory]
    [InlineData("time_s,ecg", "its JSON breaks off or is faulty on line 1")]
    [InlineData("[1]", "it lacks tripoint_corrections")]
    [InlineData("""{"tripoint_corrections":2,"edits":[]}""", "of version 2")]
    [InlineData("""{"tripoint_corrections":1,"edits":[3]}""", "edit 1: do must be")]
    [InlineData("""{"tripoint_corrections":1,"edits":[{"do":"add","time_s":1e999,"kind":"normal"}]}""", "edit 1: time_s must hold seconds")]
    [InlineData("""{"tripoint_corrections":1,"edits":[{"do":"retype","times_s":[1],"kind":"V"}]}""", "edit 1: kind must be")]
    [InlineData("""{"tripoint_corrections":1,"edits":[{"do":"leave-out","start_s":5,"end_s":2}]}""", "end_s must be after")]
    public void A_faulty_file_is_refused_with_its_cause(string text, string cause) =>
        Run.Tripoint("analyze", "unread.csv", "--corrections", Write("faulty.json", text)).FailedWith(cause);

    [NeedsTheory("mitdb/")]
    [InlineData("201")]
    [InlineData("207")]
    [InlineData("232")]
    public void An_edit_changes_nothing_far_from_it(string record)
    {
        string path = Needs.DataFile($"mitdb/{record}.hea");
        JsonNode before = Analyse(path);
        double editS = before["early_beats"]!.AsArray().Select(beat => (double)beat!["time_s"]!).First(timeS => timeS > 600);
        JsonNode after = Correct(path, Remove(editS));
        bool IsFar((string Kind, double StartS, double EndS) episode) => episode.EndS < editS - 31 || episode.StartS > editS + 31;
        Assert.Equal(Episodes(before).Where(IsFar), Episodes(after).Where(IsFar));
        Assert.Equal((int)before["beat_count"]! - 1, (int)after["beat_count"]!);
        Assert.Equal((double)before["judged_s"]!, (double)after["judged_s"]!, 3.0);
    }

    [Fact]
    public void After_any_edits_nothing_is_found_where_the_reader_left_out()
    {
        SyntheticEcg ecg = SyntheticEcg.Demo(90);
        string path = WriteCsv(ecg);
        var random = new Random(2);
        string[] kinds = ["normal", "atrial", "ventricular", "unknown"];
        double[] Some() => [.. ecg.Beats.Skip(random.Next(ecg.Beats.Count)).Take(random.Next(30)).Select(beat => beat.TimeS)];
        for (int round = 0; round < 40; round++)
        {
            double fromS = 80 * random.NextDouble();
            JsonNode json = Correct(path, [LeaveOut(fromS, fromS + 10), .. Enumerable.Range(0, 8).Select(_ => random.Next(3) switch
            {
                0 => Add(91 * random.NextDouble()),
                1 => Remove(Some()),
                _ => Retype(kinds[random.Next(4)], Some()),
            })]);
            Assert.DoesNotContain(Episodes(json), episode => episode.EndS > fromS + 0.1 && episode.StartS < fromS + 9.9);
            Assert.InRange((double)json["judged_s"]!, 0, 80);
            Assert.DoesNotContain(json["early_beats"]!.AsArray(), beat => (double)beat!["time_s"]! - fromS is > 0 and < 10);
        }
    }

    private static object Add(double timeS) => new { @do = "add", time_s = timeS, kind = "normal" };

    private static object Remove(params double[] timesS) => new { @do = "remove", times_s = timesS };

    private static object Retype(string kind, params double[] timesS) => new { @do = "retype", times_s = timesS, kind };

    private static object LeaveOut(double startS, double endS) => new { @do = "leave-out", start_s = startS, end_s = endS };

    private static JsonNode Analyse(string path, params string[] more) => Run.Tripoint(["analyze", path, "--format", "json", .. more]).Json;

    private static List<(string Kind, double StartS, double EndS)> Episodes(JsonNode json) => [.. json["episodes"]!.AsArray().Select(episode =>
        ((string)episode!["kind"]!, Math.Round((double)episode["start_s"]!, 1), Math.Round((double)episode["end_s"]!, 1)))];

    private string WriteCorrections(object[] edits, string name = "corrections.json") =>
        Write(name, JsonSerializer.Serialize(new { tripoint_corrections = 1, edits }));

    private JsonNode Correct(string path, params object[] edits) => Analyse(path, "--corrections", WriteCorrections(edits));
}
