using System.Text.Json;
using Tripoint.Bench;
using Tripoint.Live;
using Tripoint.Simulator.Signals;
using Tripoint.Tests.Tools;

namespace Tripoint.Tests.Pages;

/// <summary>Files opened in the published site, where the analysis is WebAssembly.</summary>
[Collection(nameof(PublishedSite))]
public class SiteTests : Browser
{
    [NeedsFact(Chromium, "mitdb/", "exports/", "stored/", "stored-db7ca31/")]
    public async Task The_page_and_analyze_agree()
    {
        string[][] recordings =
        [
            ["mitdb/207.hea", "mitdb/207.dat"], ["exports/apple-watch.csv"], ["exports/s3_run.edf"], ["stored/live-page-3dbccfd.csv"],
            ["stored-db7ca31/ecg.csv"], ["stored-db7ca31/rr.csv"],
        ];
        await using StaticHost host = await PublishedSite.HostAsync();
        await Page.GotoAsync(host.Address);
        foreach (string[] files in recordings)
        {
            await Page.SetInputFilesAsync("#file", files.Select(Needs.DataFile));
            await AssertAgreesWithAnalyze(Needs.DataFile(files[0]));
            await AssertFitsAPhone();
            await PressInReview("Back");
        }
    }

    [NeedsFact(Chromium)]
    public async Task Several_files_are_chosen_among_and_trimming_leaves_each_format_readable()
    {
        await using StaticHost host = await PublishedSite.HostAsync();
        await Page.GotoAsync(host.Address);
        await Page.SetInputFilesAsync("#file", PackedFileTests.Files.Select(file => Write(file.Key, file.Value)));
        foreach (string name in PackedFileTests.Files.Keys)
        {
            await Review.Locator("[name=record]").SelectOptionAsync(name);
            await PressInReview("Analyse");
            await AssertAgreesWithAnalyze(PathOf(name));
            await PressInReview("Settings");
        }
    }

    [NeedsFact(Chromium)]
    public async Task It_asks_for_a_rate_and_a_channel_and_says_why_a_file_is_refused()
    {
        Write("two.csv", string.Concat(SyntheticEcg.Steady(60, 40).Millivolts().Zip(
            SyntheticEcg.Steady(80, 40).Millivolts(), (first, second) => FormattableString.Invariant($"{first:0.000};{second:0.000}\n"))));
        await using StaticHost host = await PublishedSite.HostAsync();
        await Page.GotoAsync(host.Address);
        await Page.SetInputFilesAsync("#file", PathOf("two.csv"));
        await Review.Locator("#asked [name=rate]").FillAsync("250");
        await PressInReview("Analyse");
        await Review.Locator("#asked select[name=channel]").SelectOptionAsync("1");
        await PressInReview("Analyse");
        Assert.Equal(80, (double)(await AssertAgreesWithAnalyze(PathOf("two.csv"), "--rate", "250", "--channel", "1"))["mean_bpm"]!, 0.1);

        // Dropped on the report that is open.
        await Page.EvaluateAsync("""
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File(["%PDF-1.7"], "<i>ecg.pdf"));
            review.contentWindow.dispatchEvent(new DragEvent("drop", { dataTransfer }));
            """);
        await ExpectInReview("#notice").ToContainTextAsync("<i>ecg.pdf: it is not an ECG recording that can be read: it is a PDF");
    }

    [NeedsFact(Chromium)]
    public async Task Long_work_shows_its_progress_and_can_be_cancelled()
    {
        Run.Tripoint("convert", WriteCsv(SyntheticEcg.Steady(70, 600)), PathOf("ten.hea")).Succeeded();
        string formatAndGain = string.Join(' ', File.ReadLines(PathOf("ten.hea")).ElementAt(1).Split(' ')[1..3]);
        string[] files =
        [
            Write("day.hea", $"day 1 250\nday.dat {formatAndGain}\n"),
            Write("day.dat", [.. Enumerable.Repeat(File.ReadAllBytes(PathOf("ten.dat")), 72).SelectMany(bytes => bytes)]),
        ];
        await using StaticHost host = await PublishedSite.HostAsync();
        await Page.GotoAsync(host.Address);
        await Page.SetInputFilesAsync("#file", files);
        await ExpectInReview("#doing").ToContainTextAsync("Finding the beats");
        var ended = new TaskCompletionSource();
        Assert.Single(Page.Workers).Close += (_, _) => ended.SetResult();
        await PressInReview("Cancel");
        await ended.Task.WaitAsync(TimeSpan.FromSeconds(30));
        await Expect("#review").ToBeHiddenAsync();
    }

    [NeedsFact(Chromium)]
    public async Task It_can_be_installed_and_works_once_its_host_has_gone()
    {
        StaticHost host = await PublishedSite.HostAsync();
        await using (host)
        {
            await Page.GotoAsync(host.Address);
            await Expect("#offline").ToBeVisibleAsync();

            // The only objection is to the test's own private window.
            JsonElement? objections = await (await Page.Context.NewCDPSessionAsync(Page)).SendAsync("Page.getInstallabilityErrors");
            Assert.Empty(objections!.Value.GetProperty("installabilityErrors").EnumerateArray()
                .Select(error => error.GetProperty("errorId").GetString()).Except(["in-incognito"]));
        }

        await Page.ReloadAsync();
        await Page.SetInputFilesAsync("#file", WriteCsv(SyntheticEcg.Demo(60)));
        await AssertAgreesWithAnalyze(PathOf("ecg.csv"));
    }

    [NeedsFact(Chromium)]
    public async Task Tripoint_live_reports_on_a_recording_that_goes_on()
    {
        await using LiveServer server = await LiveServer.StartAsync(SyntheticEcg.Steady(70, 600).Counts(), 0);
        await Page.GotoAsync(server.Address);
        await Press("Record ECG");
        await Page.WaitForFunctionAsync("() => recorded.textContent > '0:00:04'");
        await Press("Report");
        await ExpectInReview("#summary").ToContainTextAsync("70 bpm");
        await Page.EvaluateAsync("history.back()");
        await Expect("#review").ToBeHiddenAsync();
        await Press("Stop");
        await Save();
        await Press("Report");
        await AssertAgreesWithAnalyze(PathOf("saved.csv"));
    }
}
