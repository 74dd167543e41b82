using System.Globalization;
using System.Text.RegularExpressions;
using Tripoint.Analysis;
using Tripoint.Recordings;
using Tripoint.Report;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Pages;

public class ReportTests : Browser
{
    private static readonly SyntheticEcg Ecg = SyntheticEcg.Demo(300);

    [NeedsFact(Chromium)]
    public async Task It_draws_everything_and_an_episode_jumps_to_its_strip()
    {
        await Open(Ecg.Counts().Select((sample, i) => i is > 3500 and < 4000 ? Adc.Missing : sample));
        await Expect("#strips .strip >> nth=0 >> .beat").ToHaveCountAsync(Ecg.Beats.Count(beat => beat.TimeS < 10));
        await Expect("#strips .strip >> nth=1 >> .poor").ToHaveCountAsync(1);
        Assert.Equal(2, (await Page.Locator("#strips .trace").Nth(1).GetAttributeAsync("d"))!.Count(letter => letter == 'M'));
        await Expect("#trend canvas, #hrv-trend canvas, #poincare .dots, #spectrum .line, #standard-beat .line").ToHaveCountAsync(5);
        await Expect("#findings li >> nth=0").ToContainTextAsync("Fast rate, over 90 bpm");
        await Expect("#findings").ToContainTextAsync("Early beats that look ventricular");
        await Expect("#mean-beat .line, #families .line").ToHaveCountAsync(4);
        await Expect("#provenance").ToContainTextAsync("detector for the chest; slow under 60 bpm");

        await Press("Next early beat");
        await Expect("#strips .strip >> nth=0").ToHaveAttributeAsync("data-start", $"{Math.Floor(Ecg.Beats[46].TimeS - 2)}");
        await Page.Locator("#episodes summary").Last.ClickAsync();
        await Page.Locator("#episodes button").Last.ClickAsync();
        await Expect("#strips .strip >> nth=0")
            .ToHaveAttributeAsync("data-start", $"{Math.Floor(new RecordingAnalysis(Ecg.Counts()).Findings[^1].StartS - 2)}");
        await Press("Zoom in");
        await Expect("#scale").ToContainTextAsync("5 s a row");
        await AssertFitsAPhone();
    }

    [NeedsFact(Chromium)]
    public async Task A_pause_outranks_many_fast_rates_and_a_tall_signal_is_not_clipped()
    {
        List<SyntheticBeat> beats = SyntheticEcg.Rhythm(600, timeS => timeS is > 590 and < 590.8 ? 15 : 80 - 25 * Math.Sin(timeS / 8));
        await Open(new SyntheticEcg(beats, 600) { QrsMv = 8 }.Counts());
        await Expect("#findings li >> nth=0").ToContainTextAsync("Pause: once, 4.0 s");
        await Expect("#key-strips figcaption >> nth=0").ToContainTextAsync("Pause");
        await Expect("#strips .gain >> nth=0").ToHaveTextAsync("2.5 mm/mV");
        Assert.InRange(await Page.EvaluateAsync<double>("document.querySelector('#strips .trace').getBBox().y"), 0.4, 5);
    }

    [NeedsFact(Chromium)]
    public async Task A_name_stays_text_and_a_flat_line_draws()
    {
        const string Name = "</script><img src=x onerror=alert(1)><!-- data -->.csv";
        await Open(new int[500], Name);
        await Expect("#title").ToHaveTextAsync(Name);
        await Expect("#strips .trace").ToHaveCountAsync(1);
        await Expect("img").ToHaveCountAsync(0);
    }

    [NeedsFact(Chromium, "pdftotext")]
    public async Task It_prints_at_25_mm_a_second_however_it_is_zoomed()
    {
        await Open(Ecg.Counts());
        await Press("Zoom out");
        await Expect("#scale").ToContainTextAsync("20 s a row");
        await Page.PdfAsync(new() { Path = PathOf("report.pdf"), Format = "A4", Landscape = true });
        string words = Run.Program("pdftotext", ["-bbox", PathOf("report.pdf"), "-"]).Succeeded().Output;

        // Other times stand in the summary, but only a strip has these two on one line.
        double LeftMm(Match word) => double.Parse(word.Groups[1].Value, CultureInfo.InvariantCulture) * 25.4 / 72;
        Match[] labels = [.. Regex.Matches(words, "xMin=\"([0-9.]+)\" yMin=\"([0-9.]+)\"[^>]*>0:00:1[28]<")
            .GroupBy(word => word.Groups[2].Value).First(line => line.Count() == 2)];
        Assert.Equal(6 * 25, LeftMm(labels[1]) - LeftMm(labels[0]), 0.2);
    }

    [NeedsFact(Chromium, "pdftotext")]
    public async Task Every_printed_page_has_the_name_and_its_number()
    {
        const string Name = "A \"B\" }\\ <i>";
        await Open(Ecg.Counts());
        await Page.Locator("#name").FillAsync(Name);
        await Expect("#printed-key-strips figure >> nth=0").ToBeAttachedAsync();
        await Page.PdfAsync(new() { Path = PathOf("report.pdf"), Format = "A4", Landscape = true });
        string[] pages = Run.Program("pdftotext", [PathOf("report.pdf"), "-"]).Succeeded().Output.Split('\f')[..^1];
        Assert.InRange(pages.Length, 2, 5);
        Assert.All(pages, (page, i) =>
            Assert.True(page.Contains($"{Name} · synthetic.csv") && page.Contains($"Page {i + 1} of {pages.Length}"), page));
    }

    [NeedsFact(Chromium)]
    public async Task Calipers_measure_time_and_height()
    {
        await Open(Ecg.Counts());
        var strip = Page.Locator("#strips .strip").First;
        await strip.ScrollIntoViewIfNeededAsync();
        var box = (await strip.BoundingBoxAsync())!;
        float pixelsInMm = box.Width / 250;
        await Page.Mouse.MoveAsync(box.X + 50 * pixelsInMm, box.Y + 8 * pixelsInMm);
        await Page.Mouse.DownAsync();
        await Page.Mouse.MoveAsync(box.X + 70 * pixelsInMm, box.Y + 18 * pixelsInMm);
        await Page.Mouse.UpAsync();
        await Expect("#measured").ToHaveTextAsync("Measured: 800 ms (75 bpm), 1.00 mV.");
        await strip.ClickAsync();
        await Expect(".calipers").ToHaveCountAsync(0);
    }

    [NeedsFact(Chromium)]
    public async Task A_whole_day_can_be_read_to_its_end()
    {
        int[] minute = [.. SyntheticEcg.Steady(60, 60).Counts()];
        await Open(Enumerable.Repeat(minute, 24 * 60).SelectMany(counts => counts));
        await Page.Locator("#position").FillAsync("86390");
        await Expect("#strips").ToContainTextAsync("23:59:58");
        await Expect("#strips .beat").ToHaveCountAsync(10);
        await Expect("#hours tbody tr").ToHaveCountAsync(24);
        Assert.InRange(await Page.EvaluateAsync<int>("document.querySelectorAll('*').length"), 1440, 3000);
    }

    private async Task Open(IEnumerable<int> counts, string title = "synthetic.csv")
    {
        using (FileStream stream = File.Create(PathOf("report.html")))
        {
            ReportPage.Write(stream, title, new RecordingAnalysis(counts), counts, isTrueScale: true);
        }

        await Page.GotoAsync(new Uri(PathOf("report.html")).AbsoluteUri);
    }
}
