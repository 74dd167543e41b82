using System.Net;
using System.Net.WebSockets;
using System.Threading.Channels;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Extensions.DependencyInjection;
using Tripoint.Monitor;
using Tripoint.Recordings;
using Tripoint.Simulator;

namespace Tripoint.Live;

/// <summary>Serves the page on loopback, with the simulated sensor's notifications as server-sent events, and its analysis.</summary>
internal sealed class LiveServer : IAsyncDisposable
{
    private const double LongestFaultS = 60;

    private readonly CancellationTokenSource _stop = new();
    private readonly LiveSensor _sensor;
    private readonly WebApplication _app;

    private LiveServer(IEnumerable<int> counts, int port, BodyLocation location)
    {
        _sensor = new LiveSensor(counts, location);

        // The empty builder reads no settings and no environment, so nothing can widen the address.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port));
        builder.Services.AddRoutingCore();
        _app = builder.Build();
        _app.Use(RefuseOtherOrigins);
        _app.UseWebSockets();
        _app.MapGet("/{name?}", (string name = "index.html") => ServeFile(name));
        _app.Map("/engine", AnalyseAsync);
        _app.MapGet("/notifications", StreamAsync);
        _app.MapPost("/fault", Inject);
    }

    public string Address => _app.Urls.First() + "/";

    /// <summary>Ends only if the recording turns out to be unreadable, or the server is disposed.</summary>
    public Task Playing { get; private set; } = Task.CompletedTask;

    public static async Task<LiveServer> StartAsync(IEnumerable<int> counts, int port, BodyLocation location = BodyLocation.Chest)
    {
        var server = new LiveServer(counts, port, location);
        try
        {
            await server._app.StartAsync();
        }
        catch (Exception error) when (error is IOException or System.Net.Sockets.SocketException)
        {
            await server.DisposeAsync();
            throw new InputException($"port {port} is in use or not allowed; choose another with --port");
        }

        server.Playing = Task.Run(() => server._sensor.PlayAsync(server._stop.Token));
        return server;
    }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await Playing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await _app.DisposeAsync();
        _sensor.Dispose();
        _stop.Dispose();
    }

    /// <summary>An ECG is private. Host guards against DNS rebinding, and the other two against any other site's page.</summary>
    private static Task RefuseOtherOrigins(HttpContext context, RequestDelegate next)
    {
        HttpRequest request = context.Request;
        bool isOpenedByLink = request.Path == "/" && request.Headers["Sec-Fetch-Dest"] == "document";
        bool isOurs = request.Host.Host is "127.0.0.1" or "localhost"
            && (request.Headers.Origin.Count == 0 || request.Headers.Origin == $"http://{request.Host}")
            && (isOpenedByLink || request.Headers["Sec-Fetch-Site"].ToString() is "" or "none" or "same-origin");
        context.Response.Headers.XFrameOptions = "SAMEORIGIN";
        context.Response.Headers.CacheControl = "no-store";
        return isOurs ? next(context) : Refuse(StatusCodes.Status403Forbidden, "Only this server's own page may use it.").ExecuteAsync(context);
    }

    private static IResult Refuse(int status, string reason) => Results.Text(reason, "text/plain", statusCode: status);

    /// <summary>The pages are marked as served, so that they use the simulator and this process's analysis.</summary>
    private static IResult ServeFile(string name)
    {
        if (typeof(LiveServer).Assembly.GetManifestResourceStream(name) is not Stream file)
        {
            return Refuse(StatusCodes.Status404NotFound, "There is no such file.");
        }

        if (!name.EndsWith(".html", StringComparison.Ordinal))
        {
            return Results.Stream(file, new FileExtensionContentTypeProvider().Mappings[Path.GetExtension(name)]);
        }

        using var reader = new StreamReader(file);
        return Results.Text(reader.ReadToEnd().Replace("<body", "<body data-simulated", StringComparison.Ordinal), "text/html; charset=utf-8");
    }

    private async Task AnalyseAsync(HttpContext context)
    {
        if (!context.WebSockets.IsWebSocketRequest)
        {
            await Refuse(StatusCodes.Status400BadRequest, "This is the page's WebSocket.").ExecuteAsync(context);
            return;
        }

        using WebSocket socket = await context.WebSockets.AcceptWebSocketAsync();
        await EngineSocket.ServeAsync(socket, _stop.Token);
    }

    private IResult Inject(string kind, double seconds)
    {
        try
        {
            _sensor.Inject(Fault.ParseKind(kind), seconds is > 0 and <= LongestFaultS
                ? seconds
                : throw new InputException($"a fault lasts up to {LongestFaultS} s"));
            return Results.NoContent();
        }
        catch (InputException error)
        {
            return Refuse(StatusCodes.Status400BadRequest, error.Message);
        }
    }

    private async Task StreamAsync(HttpContext context)
    {
        if (_sensor.Listen() is not Channel<string> channel)
        {
            await Refuse(StatusCodes.Status503ServiceUnavailable, $"At most {LiveSensor.MostListeners} pages may be open.")
                .ExecuteAsync(context);
            return;
        }

        using var ended = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, _stop.Token);
        try
        {
            context.Response.ContentType = "text/event-stream";
            await context.Response.WriteAsync("retry: 1000\n\n", ended.Token);
            await foreach (string message in channel.Reader.ReadAllAsync(ended.Token))
            {
                await context.Response.WriteAsync($"data: {message}\n\n", ended.Token);
            }
        }
        catch (OperationCanceledException)
        {
            // The page was closed, or the server is stopping.
        }
        finally
        {
            _sensor.Leave(channel);
        }
    }
}
