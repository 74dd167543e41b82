using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace Tripoint.Tests.Pages;

/// <summary>The base of tests that drive the system's Chromium. A script error, or a request to anywhere else, fails the test.</summary>
public abstract class Browser : Scratch, IAsyncLifetime
{
    public const string Chromium = "chromium";

    private readonly List<string> _problems = [];
    private IPlaywright? _playwright;
    private IBrowser? _browser;

    protected IPage Page { get; private set; } = null!;

    /// <summary>The report that the live page shows over itself.</summary>
    protected IFrameLocator Review => Page.FrameLocator("#review");

    public async Task InitializeAsync()
    {
        _playwright = await Playwright.CreateAsync();
        _browser = await _playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Needs.FindProgram(Chromium) ?? throw new InvalidOperationException("chromium is not on the PATH."),
        });
        Page = await (await _browser.NewContextAsync(new() { ViewportSize = new() { Width = 1100, Height = 800 } })).NewPageAsync();
        Page.PageError += (_, error) => _problems.Add(error);
        Page.Request += (_, request) =>
            _problems.AddRange(new Uri(request.Url) is { Scheme: "file" or "blob" or "data" } or { Host: "127.0.0.1" } ? [] : [request.Url]);
        Assertions.SetDefaultExpectTimeout(30_000);
    }

    public async Task DisposeAsync()
    {
        await (_browser?.DisposeAsync() ?? default);
        _playwright?.Dispose();
        Assert.Empty(_problems);
    }

    protected ILocatorAssertions Expect(string selector) => Assertions.Expect(Page.Locator(selector));

    protected ILocatorAssertions ExpectInReview(string selector) => Assertions.Expect(Review.Locator(selector));

    protected Task PressInReview(string label) => Review.GetByRole(AriaRole.Button, new() { Name = label, Exact = true }).ClickAsync();

    /// <summary>Returns the path of what was saved, under the name that the page gave it.</summary>
    protected async Task<string> Download(Func<Task> press)
    {
        IDownload download = await Page.RunAndWaitForDownloadAsync(press);
        string path = PathOf(Path.Combine("downloads", download.SuggestedFilename));
        await download.SaveAsAsync(path);
        return path;
    }

    /// <summary>The report on view is saved, and must hold all that <c>analyze</c> gives with these arguments.</summary>
    protected async Task<JsonNode> AssertAgreesWithAnalyze(params string[] arguments)
    {
        string saved = File.ReadAllText(await Download(() => PressInReview("Save report")));
        JsonNode page = JsonNode.Parse(Regex.Match(saved, "<script[^>]*id=\"data\"[^>]*>(.*?)</script>", RegexOptions.Singleline).Groups[1].Value)!;
        JsonNode json = Run.Tripoint(["analyze", .. arguments, "--format", "json"]).Json;
        Assert.All(json.AsObject(), member => Assert.True(
            JsonNode.DeepEquals(member.Value, page[member.Key]),
            $"{member.Key}: {member.Value?.ToJsonString()} and {page[member.Key]?.ToJsonString()}"));
        await ExpectInReview("#summary").ToContainTextAsync(FormattableString.Invariant($"Beats{(int)json["beat_count"]!:N0}"));
        return json;
    }

    protected Task Press(string label) => Page.GetByRole(AriaRole.Button, new() { Name = label, Exact = true }).ClickAsync();

    /// <summary>Saves the only recording, and returns its path.</summary>
    protected async Task<string> Save()
    {
        await (await Page.RunAndWaitForDownloadAsync(() => Press("Save CSV"))).SaveAsAsync(PathOf("saved.csv"));
        return PathOf("saved.csv");
    }

    protected async Task AssertFitsAPhone()
    {
        await Page.SetViewportSizeAsync(360, 740);
        await Page.WaitForFunctionAsync(
            "() => (window.review?.hidden === false ? review.contentDocument : document).documentElement.scrollWidth == 360");
    }
}
