using System.Text.Json.Nodes;
using Microsoft.Playwright;
using Tripoint.Bench;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Pages;

/// <summary>Corrections made in the page. Its beats lie at 0.4 s, and every 0.8 s from there.</summary>
[Collection(nameof(PublishedSite))]
public class CorrectingTests : Browser
{
    private string Ecg => field ??= WriteCsv(SyntheticEcg.Steady(75, 120));

    [NeedsFact(Chromium)]
    public async Task Each_edit_is_followed_kept_and_taken_by_analyze()
    {
        await using StaticHost host = await PublishedSite.HostAsync();
        await Open(host, Ecg);
        await ExpectInReview("#corrected").ToBeHiddenAsync();
        await Edit(2.8, "Ventricular");
        await Edit(3.6, "Ventricular");
        await ExpectInReview("#findings").ToContainTextAsync("Ventricular couplet");
        await Edit(4.4, "Remove");
        await Edit(5.2, "Remove");
        await Edit(5.23, "Add atrial");
        await Edit(7.2, "Leave out from here");
        await Edit(9.6, "Leave out");
        await Edit(0.4, "Remove");
        await PressInReview("Undo");
        await ExpectInReview("#caveats").ToContainTextAsync("Corrected by a reader");
        await ExpectInReview("#report").ToHaveAttributeAsync("aria-busy", "false");

        await Open(host, Ecg);
        await ExpectInReview("#corrected").ToBeVisibleAsync();
        string corrections = await Download(() => PressInReview("Save corrections"));
        JsonNode json = await AssertAgreesWithAnalyze(Ecg, "--corrections", corrections);
        Assert.Equal("ecg.corrections.json", Path.GetFileName(corrections));
        Assert.Equal([(2.8, "ventricular"), (3.6, "ventricular"), (5.2, "atrial")],
            json["early_beats"]!.AsArray().Select(beat => (Math.Round((double)beat!["time_s"]!, 2), (string)beat["kind"]!)));
        Assert.Equal(150 - 1 - 3, (int)json["beat_count"]!);
    }

    [NeedsFact(Chromium)]
    public async Task A_family_is_retyped_at_once_and_undoing_gives_the_first_report()
    {
        await using StaticHost host = await PublishedSite.HostAsync();
        await Open(host, Ecg);
        await Review.Locator("#families select").First.SelectOptionAsync("ventricular");
        await ExpectInReview("#caveats").ToContainTextAsync("150 beats retyped");
        await PressInReview("Undo");
        await ExpectInReview("#corrected").ToBeHiddenAsync();
        await AssertAgreesWithAnalyze(Ecg);
    }

    [NeedsFact(Chromium)]
    public async Task A_list_is_corrected_by_keys_and_its_corrections_do_not_fit_another()
    {
        await using StaticHost host = await PublishedSite.HostAsync();
        await Open(host, Write("rr.txt", "rr\n" + string.Concat(Enumerable.Range(0, 200).Select(i => $"{850 + 7 * (i % 9)}\n"))));
        foreach (string key in new[] { "ArrowRight", "ArrowRight", "Delete" })
        {
            await Page.Keyboard.PressAsync(key);
        }

        await ExpectInReview("#caveats").ToContainTextAsync("1 beat removed");
        string corrections = await Download(() => PressInReview("Save corrections"));
        await AssertAgreesWithAnalyze(PathOf("rr.txt"), "--corrections", corrections);

        await Open(host, Ecg, corrections);
        await ExpectInReview("#notice").ToContainTextAsync("another recording");
        await ExpectInReview("#corrected").ToBeHiddenAsync();
    }

    private async Task Open(StaticHost host, params string[] files)
    {
        await Page.GotoAsync(host.Address);
        await Page.SetInputFilesAsync("#file", files);
        await ExpectInReview("#editor").ToBeVisibleAsync();
    }

    /// <summary>Taps the first strip, which begins at 0 s, once the last edit has been drawn.</summary>
    private async Task Edit(double timeS, string label)
    {
        await ExpectInReview("#report").ToHaveAttributeAsync("aria-busy", "false");
        ILocator strip = Review.Locator("#strips svg.strip").First;
        float pixelsPerS = await strip.EvaluateAsync<float>("strip => strip.clientWidth / strip.viewBox.baseVal.width / strip.dataset.secondsPerMm");
        await strip.ClickAsync(new() { Position = new() { X = (float)timeS * pixelsPerS, Y = 40 } });
        await ExpectInReview("#selected").ToContainTextAsync($"0:00:{(int)timeS:00}");
        await PressInReview(label);
    }
}
