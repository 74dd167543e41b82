using Tripoint.Bench;

namespace Tripoint.Tests.Pages;

/// <summary>The site with its WebAssembly, published once for all tests by the manual's command.</summary>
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
