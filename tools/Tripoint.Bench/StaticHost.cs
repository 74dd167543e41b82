using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.FileProviders;

namespace Tripoint.Bench;

/// <summary>Serves a folder on loopback as a plain host would: under a path, and with no header of ours.</summary>
internal sealed class StaticHost(WebApplication app) : IAsyncDisposable
{
    private const string SitePath = "/tripoint";

    public string Address { get; } = $"{app.Urls.First()}{SitePath}/";

    public static async Task<StaticHost> StartAsync(string folder)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        WebApplication app = builder.Build();
        app.UseFileServer(new FileServerOptions { FileProvider = new PhysicalFileProvider(Path.GetFullPath(folder)), RequestPath = SitePath });
        await app.StartAsync();
        return new StaticHost(app);
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();
}
