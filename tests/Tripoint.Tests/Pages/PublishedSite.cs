using Tripoint.Bench;

namespace Tripoint.Tests.Pages;

/// <summary>
/// The site with its WebAssembly, published once by the manual's command. Its tests are one collection, so that only one thread waits for that.
/// </summary>
internal static class PublishedSite
{
    private static readonly Lazy<string> Folder = new(() =>
    {
        string folder = Repository.PathOf("artifacts/test-site");
        Run.Program("dotnet", ["publish", Repository.PathOf("tools/Tripoint.Browser"), $"-p:SiteFolder={folder}", "--disable-build-servers"])
            .Succeeded();
        return folder;
    });

    public static Task<StaticHost> HostAsync() => StaticHost.StartAsync(Folder.Value);
}
