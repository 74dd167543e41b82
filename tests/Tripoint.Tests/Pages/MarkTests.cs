using System.Text.Json.Nodes;
using Tripoint.Simulator;
using Tripoint.Simulator.Ble;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Pages;

public class MarkTests : SensorPage
{
    [NeedsTheory(Chromium)]
    [InlineData("Record ECG")]
    [InlineData("Record RR")]
    public async Task A_mark_in_a_gap_or_after_the_last_value_keeps_its_own_time(string label)
    {
        using var simulation = new Simulation(
            SyntheticEcg.Steady(75, 100).Counts(), new SimulationOptions { Settings = new() { LiveEcg = true }, WantsLiveEcg = true });
        List<Notification> sent = [.. simulation.Run()];
        Task PlayFrom(double startS, double endS) => Play(sent.Where(notification => notification.TimeS > startS && notification.TimeS <= endS));
        await Connect(simulation.Collector.Services);
        await PlayFrom(0, 5);
        await Record(label);
        await PlayFrom(5, 30);
        await MarkAt(39);
        await MarkAt(55);
        await PlayFrom(80, 95);
        await MarkAt(130);
        await Press("Stop");

        Run.Tripoint("convert", await Save(), PathOf("converted.csv")).Succeeded();
        foreach (string name in new[] { "saved.csv", "converted.csv" })
        {
            JsonNode json = Run.Tripoint("analyze", PathOf(name), "--format", "json").Json;
            double startS = DateTimeOffset.Parse((string)json["start_time"]!, null).ToUnixTimeMilliseconds() / 1000.0 - 1.8e9;
            Assert.Equal([39, 55, 130], json["marks"]!.AsArray().Select(mark => Math.Round(startS + (double)mark!["time_s"]!)));
            Assert.InRange((int)json["beat_count"]!, 48, 53);
        }

        Run.Tripoint("analyze", PathOf("saved.csv"), "--html", PathOf("report.html")).Succeeded();
        await Page.GotoAsync(new Uri(PathOf("report.html")).AbsoluteUri);
        await Expect("#findings").ToContainTextAsync("Felt something");
    }

    [NeedsFact(Chromium)]
    public async Task Typing_after_the_button_makes_a_note_and_marks_can_be_removed()
    {
        Notification[] beat = [new(0, "2A37", [0x16, 60, 0x00, 0x04])];
        await Connect([PlainStrap]);
        await Notify(beat);
        await Record("Record RR");
        await Notify(beat);
        await Press("I felt something");
        await Page.Keyboard.TypeAsync("a bit dizzy now\n");
        await Press("I felt something");
        await Press("Remove mark");
        await Press("I felt something");
        await Press("Stop");
        await Page.GetByText("2 marks").ClickAsync();
        await Page.GetByText("Remove", new() { Exact = true }).Last.ClickAsync();
        await Expect("#recordings summary").ToHaveTextAsync("1 mark");
        Assert.EndsWith("\"felt something: a bit dizzy now\"", Assert.Single(File.ReadLines(await Save()), line => line.Contains("felt")));
    }

    private async Task MarkAt(double timeS)
    {
        await Page.EvaluateAsync($"void sensor.at({timeS})");
        await Press("I felt something");
    }
}
