using Microsoft.Playwright;
using Tripoint.Live;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Pages;

/// <summary>The page, fed by the simulated firmware in real time.</summary>
public class LivePageTests : Browser
{
    [NeedsFact(Chromium)]
    public async Task The_rate_is_shown_and_a_lead_off_comes_and_goes()
    {
        await using LiveServer server = await LiveServer.StartAsync(SyntheticEcg.Steady(123, 600).Counts(), 0);
        await Page.GotoAsync(server.Address);
        await Expect("#rate").ToHaveTextAsync("123");
        await Expect("#battery").ToHaveTextAsync("94 %");
        await Expect("#rhythm").ToHaveTextAsync("Fast rate, over 90 bpm");
        int inkedPixels = await Page.EvaluateAsync<int>("""
            trace.getContext('2d').getImageData(0, 0, trace.width, trace.height).data
              .filter((value, i, all) => i % 4 == 0 && value < 90 && all[i + 3] > 200).length
            """);
        Assert.InRange(inkedPixels, 300, 20_000);

        await Press("lead-off");
        await Expect("#contact").ToHaveTextAsync("Lead off");
        await Expect("#rate").ToHaveTextAsync("–");
        await Expect("#rhythm").ToContainTextAsync("Cannot be judged");
        await Expect("#episodes").ToContainTextAsync("Fast rate, over 90 bpm: ended");
        await Expect("#contact").ToHaveTextAsync("On");
        await Expect("#rate").ToHaveTextAsync("123");
        await Press("spi-garbage");
        await Expect("#contact").ToHaveTextAsync("Chip fault");
        await AssertFitsAPhone();
    }

    [NeedsFact(Chromium)]
    public async Task A_recording_survives_a_disconnect_and_a_reload_and_gives_the_same_beats()
    {
        // Every interval is different, so the beats found can only line up with the true ones in one place.
        var ecg = new SyntheticEcg(SyntheticEcg.Rhythm(600, timeS => 70 + timeS / 2 % 60), 600);
        await using LiveServer server = await LiveServer.StartAsync(ecg.Counts(), 0);
        await Page.GotoAsync(server.Address);
        await Press("Record ECG");
        await RecordedUntil(4);
        await Press("disconnect");
        await Expect("#state").ToContainTextAsync("Reconnecting");
        await RecordedUntil(9);
        await Page.ReloadAsync();
        await RecordedUntil(16);
        await Press("Stop");
        await Save();

        Run run = Run.Detect(PathOf("saved.csv"));
        double[] found = run.BeatTimes;
        Assert.Matches(@"[45](\.\d+)? s of the signal is missing", run.Error);
        Assert.InRange(found.Length, 17, 30);

        // The first beat after each gap may be cut short.
        Assert.Contains(ecg.Beats.Take(40), first =>
            found.Count(timeS => !ecg.Beats.Any(beat => Math.Abs(beat.TimeS - first.TimeS - (timeS - found[1])) < 0.002)) <= 2);
        Assert.Equal(found.Length, (int)Run.Tripoint("analyze", PathOf("saved.csv"), "--format", "json").Json["beat_count"]!);
    }

    private Task<IJSHandle> RecordedUntil(int seconds) =>
        Page.WaitForFunctionAsync("limit => Number(recorded.textContent.slice(-2)) >= limit", seconds, new() { Timeout = 60_000 });
}
