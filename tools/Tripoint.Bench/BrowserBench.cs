using System.Diagnostics;
using Microsoft.Playwright;
using Tripoint.Recordings;
using Tripoint.Scoring;

namespace Tripoint.Bench;

/// <summary>
/// How long the published site takes from a picked file to its drawn report, and from a correction to the new one. The recordings are
/// made from mitdb 208. TRIPOINT_BROWSER is the path of a Chromium.
/// </summary>
internal static class BrowserBench
{
    private const string Site = "artifacts/site";
    private const int Runs = 5;

    /// <summary>About as long as it takes to choose a file. The runtime starts meanwhile.</summary>
    private static readonly TimeSpan Choosing = TimeSpan.FromSeconds(5);

    public static void Run(Databases data) => RunAsync(data).GetAwaiter().GetResult();

    private static async Task RunAsync(Databases data)
    {
        string chromium = Environment.GetEnvironmentVariable("TRIPOINT_BROWSER") ?? throw new InputException("set TRIPOINT_BROWSER to a Chromium");
        await using StaticHost host = await StaticHost.StartAsync(
            Directory.Exists(Site) ? Site : throw new InputException($"there is no {Site}; run dotnet publish tools/Tripoint.Browser"));
        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
        IPage page = await browser.NewPageAsync();
        page.SetDefaultTimeout(600_000);
        await page.GotoAsync(host.Address);
        await page.Locator("#offline").WaitForAsync();

        DirectoryInfo folder = Directory.CreateTempSubdirectory("tripoint-browser");
        try
        {
            string table = Path.Combine(folder.FullName, "208.csv");
            int[] counts = LabelledRecord.Load(data.PathOf("mitdb/208.hea")).Counts;
            Markdown.Heading("Recording", "Report (s)", "A correction (s)");
            await Row("30 minutes of WFDB, at 360 Hz", page, [data.PathOf("mitdb/208.hea"), data.PathOf("mitdb/208.dat")], Runs);
            ScaleBench.WriteTable(table, counts, seconds: 1800);
            await Row("30 minutes of a table, at 250 Hz", page, [table], Runs);
            ScaleBench.WriteTable(table, counts, seconds: 8 * 3600);
            await Row("8 hours of a table, at 250 Hz", page, [table], runs: 1);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task Row(string name, IPage page, string[] files, int runs)
    {
        (List<double> reportS, List<double> correctionS) = ([], []);
        IFrameLocator review = page.FrameLocator("#review");
        for (int run = 0; run < runs; run++)
        {
            await Task.Delay(Choosing);
            reportS.Add(await Time(page, () => page.SetInputFilesAsync("#file", files), "#summary div"));
            await review.Locator("#strips svg").First.ClickAsync();
            correctionS.Add(await Time(page, () => review.Locator("#edits button:enabled").First.ClickAsync(), "#corrected:not([hidden])"));
            await Time(page, () => review.Locator("#undo").ClickAsync(), "#corrected[hidden]");
            await review.Locator("#close").ClickAsync();
        }

        Markdown.Row(name, $"{reportS.Percentile(50):0.0}", $"{correctionS.Percentile(50):0.0}");
    }

    private static async Task<double> Time(IPage page, Func<Task> act, string awaited)
    {
        var clock = Stopwatch.StartNew();
        await act();
        await page.WaitForFunctionAsync("awaited => review.contentDocument.querySelector(awaited)", awaited);
        return clock.Elapsed.TotalSeconds;
    }
}
