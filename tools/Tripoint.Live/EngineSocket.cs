using System.Net.WebSockets;
using System.Text;
using Tripoint.Report.Engine;

namespace Tripoint.Live;

/// <summary>Stands in for the page's WebAssembly worker, so that the tool need not carry a second copy of itself. Closing it cancels.</summary>
internal static class EngineSocket
{
    private const int MostMessageBytes = 80 << 20;

    public static async Task ServeAsync(WebSocket socket, CancellationToken stopping)
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        using var engine = new PageEngine(text =>
            socket.SendAsync(Encoding.UTF8.GetBytes(text), WebSocketMessageType.Text, endOfMessage: true, ended.Token).GetAwaiter().GetResult());
        try
        {
            // The next message is awaited during the work, as it may be the page closing the socket.
            for (var next = ReceiveAsync(socket, ended); await next is (WebSocketMessageType type, byte[] message);)
            {
                next = ReceiveAsync(socket, ended);
                await Task.Factory.StartNew(
                    type == WebSocketMessageType.Text ? () => engine.Request(Encoding.UTF8.GetString(message)) : () => engine.Append(message),
                    ended.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            }
        }
        catch (Exception error) when (error is OperationCanceledException or WebSocketException)
        {
            // The page was closed, or the server is stopping.
        }
    }

    private static async Task<(WebSocketMessageType, byte[])?> ReceiveAsync(WebSocket socket, CancellationTokenSource ended)
    {
        using var message = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        while (message.Length <= MostMessageBytes && await socket.ReceiveAsync(buffer, ended.Token) is { CloseStatus: null } part)
        {
            message.Write(buffer, 0, part.Count);
            if (part.EndOfMessage)
            {
                return (part.MessageType, message.ToArray());
            }
        }

        await ended.CancelAsync();
        return null;
    }
}
