using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using Tripoint.Live;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Pages;

/// <summary>The live page's storage: tabs, marks, a full disk, and what earlier releases stored.</summary>
public class RecordingTests : Browser
{
    [NeedsFact(Chromium)]
    public async Task Another_tab_cannot_harm_a_recording_and_its_mark_reaches_the_report()
    {
        const string Note = "=1+1, \"dizzy\" <b>";
        await using LiveServer server = await LiveServer.StartAsync(SyntheticEcg.Steady(70, 600).Counts(), 0);
        await Page.AddInitScriptAsync(
            "navigator.wakeLock.request = async () => { window.awake = true; return { release: () => window.awake = false } }");
        await Page.GotoAsync(server.Address);
        await Press("Record ECG");
        await Expect("#recorded").ToHaveTextAsync("0:00:02");
        await Press("I felt something");
        await Page.Locator("#note").FillAsync(Note);
        Assert.True(await Page.EvaluateAsync<bool>("awake"));

        IPage second = await Page.Context.NewPageAsync();
        await second.GotoAsync(server.Address);
        await Assertions.Expect(second.GetByText("Delete")).ToBeDisabledAsync();
        await second.GetByText("Record ECG").ClickAsync();
        await Expect("#recordings li").ToHaveCountAsync(2);
        await second.GetByText("Stop", new() { Exact = true }).ClickAsync();
        second.Dialog += (_, dialog) => dialog.AcceptAsync();
        await second.GetByText("Delete").First.ClickAsync();
        await Expect("#recordings li").ToHaveCountAsync(1);
        await second.CloseAsync();
        await Page.WaitForFunctionAsync("() => recorded.textContent > '0:00:07'");
        await Press("Stop");
        await AssertFitsAPhone();
        Assert.False(await Page.EvaluateAsync<bool>("awake"));

        JsonNode json = Run.Tripoint("analyze", await Save(), "--html", PathOf("report.html"), "--format", "json").Json;
        Assert.InRange((double)json["duration_s"]!, 8, 40);
        Assert.InRange((DateTimeOffset.UtcNow - DateTimeOffset.Parse((string)json["start_time"]!, CultureInfo.InvariantCulture))
            .TotalSeconds, 5, 120);
        Assert.Equal(Note, (string)Assert.Single(json["marks"]!.AsArray())!["note"]!);
        Assert.Contains(",\"felt something: =1+1", File.ReadAllText(PathOf("saved.csv")));
        await Page.GotoAsync(new Uri(PathOf("report.html")).AbsoluteUri);
        await Expect("#key-strips figure:has(.mark) figcaption >> nth=0").ToContainTextAsync(Note);
    }

    [NeedsFact(Chromium)]
    public async Task What_the_first_release_stored_comes_through_whole()
    {
        await using LiveServer server = await LiveServer.StartAsync(SyntheticEcg.Steady(70, 600).Counts(), 0);
        await Page.GotoAsync(server.Address + "style.css");

        // Three runs as version 1 wrote them, the last after a gap of two seconds.
        await Page.EvaluateAsync("""
            new Promise(done => {
              const request = indexedDB.open("tripoint", 1);
              request.onupgradeneeded = () => {
                const runs = request.result.createObjectStore("runs", { keyPath: "position" });
                for (const position of [600, 852, 1604]) {
                  const millivolts = Array.from({ length: 252 }, (_, i) => (position + i) / 1000);
                  runs.add({ position, millivolts, anchor: { position: position + 246, sequence: 0, wallMs: 1.7e12 + 4 * (position + 246 - 600) } });
                }
              };
              request.onsuccess = () => done(request.result.close());
            })
            """);
        await Page.GotoAsync(server.Address);
        await Expect("#recordings").ToContainTextAsync("ECG, 3.0 s");
        string[] lines = File.ReadAllLines(await Save());
        Assert.Equal(
            Enumerable.Range(600, 504).Concat(Enumerable.Range(1604, 252))
                .Select(at => FormattableString.Invariant($"{(at - 600) / 250.0:0.000},{at / 1000.0:0.000000}")).Prepend("time_s,ecg_mv"),
            lines.Select(line => string.Join(',', line.Split(',')[..2])));
        Assert.Equal(1_700_000_000, DateTimeOffset.Parse(lines[1].Split(',')[2], CultureInfo.InvariantCulture).ToUnixTimeSeconds());
    }

    [NeedsFact(Chromium)]
    public async Task What_the_second_release_stored_comes_through_whole_and_takes_corrections()
    {
        await using LiveServer server = await LiveServer.StartAsync(SyntheticEcg.Steady(70, 600).Counts(), 0);
        await Page.GotoAsync(server.Address + "style.css");

        // Half an hour of ECG with a mark, and a reading at rest, as version 2 wrote them.
        double[] millivolts = [.. SyntheticEcg.Steady(60, 10).Millivolts().Select(mv => Math.Round(mv, 6))];
        await Page.EvaluateAsync("""
            millivolts => new Promise(done => {
              const request = indexedDB.open("tripoint", 2);
              request.onupgradeneeded = () => {
                const recordings = request.result.createObjectStore("recordings", { keyPath: "id" });
                const chunks = request.result.createObjectStore("chunks", { keyPath: ["recording", "position"] });
                recordings.add({ id: "a", kind: "ecg", source: "Tripoint", startedMs: 1.7e12, seconds: 1800, firstPosition: 600,
                  anchor: { position: 450594, sequence: 0, wallMs: 1.7e12 + 1.8e6 }, marks: [{ timeS: 12.5, note: "dizzy" }] });
                for (let s = 0; s < 1800; s++)
                  chunks.add({ recording: "a", position: 600 + 250 * s, millivolts: millivolts.slice(s % 10 * 250, s % 10 * 250 + 250) });
                recordings.add({ id: "b", kind: "rr", source: "Strap", startedMs: 1.6e12, seconds: 60, marks: [],
                  rest: { seconds: 60, bpm: 60, rmssdMs: 12.5 } });
                for (let s = 1; s <= 60; s++)
                  chunks.add({ recording: "b", position: 1.6e9 + s, intervals: [{ endS: 1.6e9 + s, ms: 1000, followsGap: s == 1 }] });
              };
              request.onsuccess = () => done(request.result.close());
            })
            """, millivolts);
        await Page.GotoAsync(server.Address);
        await Expect("#rest-readings td >> nth=2").ToHaveTextAsync("12.5");
        await Page.EvaluateAsync("""
            window.shares = [];
            new MutationObserver(() => shares.push(recordings.querySelector("progress")?.value ?? 0))
              .observe(recordings, { attributeFilter: ["value"], subtree: true })
            """);
        string ecg = await Download(() => Page.GetByText("Save CSV").First.ClickAsync());
        Assert.Contains(await Page.EvaluateAsync<double[]>("shares"), share => share is > 0.3 and < 0.7);
        Assert.Equal(
            Enumerable.Range(0, 450_000).Select(i => (i / 250.0, millivolts[i % 2500])),
            File.ReadLines(ecg).Skip(1).Select(line => line.Split(','))
                .Select(cells => (double.Parse(cells[0], CultureInfo.InvariantCulture), double.Parse(cells[1], CultureInfo.InvariantCulture))));
        Assert.Equal(61, File.ReadLines(await Download(() => Page.GetByText("Save CSV").Last.ClickAsync())).Count());

        await Page.GetByText("Report", new() { Exact = true }).First.ClickAsync();
        Assert.Equal(12.5, (double)Assert.Single((await AssertAgreesWithAnalyze(ecg))["marks"]!.AsArray())!["time_s"]!, 0.005);
        await Review.Locator("#families select").First.SelectOptionAsync("atrial");
        await ExpectInReview("#corrected").ToBeVisibleAsync();
        await Page.GotoAsync(server.Address);
        await Page.GetByText("Report", new() { Exact = true }).First.ClickAsync();
        await ExpectInReview("#corrected").ToBeVisibleAsync();
    }

    [NeedsTheory("stored-db7ca31/")]
    [InlineData("ecg.csv", 69.808, 96, 6)]
    [InlineData("rr.csv", 69.205, 102, 2)]
    public void A_CSV_that_the_second_release_saved_opens_whole(string name, double durationS, int beats, int marks)
    {
        JsonNode json = Run.Tripoint("analyze", Needs.DataFile($"stored-db7ca31/{name}"), "--format", "json").Json;
        Assert.Equal((durationS, beats, marks), ((double)json["duration_s"]!, (int)json["beat_count"]!, json["marks"]!.AsArray().Count));
    }

    [NeedsFact("stored/")]
    public void A_CSV_that_the_first_release_saved_opens_whole()
    {
        JsonNode json = Run.Tripoint("analyze", Directory.GetFiles(Needs.DataFile("stored"), "*.csv").Single(), "--format", "json").Json;
        Assert.Equal((92.004, 107), ((double)json["duration_s"]!, (int)json["beat_count"]!));
    }

    [NeedsFact(Chromium)]
    public async Task Full_storage_and_a_server_that_has_gone_are_said()
    {
        LiveServer server = await LiveServer.StartAsync(SyntheticEcg.Steady(70, 600).Counts(), 0);
        await using (server)
        {
            await Page.GotoAsync(server.Address);
            await Press("Record ECG");
            await Expect("#recordings li").ToHaveCountAsync(1);
            await Page.EvaluateAsync("IDBObjectStore.prototype.add = () => { throw new DOMException('', 'QuotaExceededError') }; null");
            await Expect("#notice").ToContainTextAsync("storage is full");
            await Expect("#record").ToBeVisibleAsync();
            Assert.True(File.ReadLines(await Save()).Count() > 250);
        }

        await Press("stall");
        await Expect("#notice").ToContainTextAsync("simulator has stopped");
    }
}
