using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Tripoint.Analysis.Rhythm;
using Tripoint.Recordings;

namespace Tripoint.Report.Engine;

/// <summary>
/// Does all analysis for one page, whether in its WebAssembly worker or at the far end of its socket to <c>tripoint live</c>. Each request
/// is answered by some <c>progress</c>, and then one <c>result</c> or <c>error</c>. tools/web/src/engine/requests.ts lists the requests.
/// </summary>
/// <param name="send">Takes each message to the page, as JSON.</param>
internal sealed class PageEngine(Action<string> send) : IDisposable
{
    private static readonly JsonWriterOptions Compact = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly PickedFiles _files = new();
    private OpenReport? _report;
    private LiveRhythm? _live;

    private OpenReport Report => _report ?? throw new InputException("no recording is open");

    public void Request(string text) => Answer(result =>
    {
        using var document = JsonDocument.Parse(text);
        JsonElement request = document.RootElement;
        switch (request.GetProperty("do").GetString())
        {
            case "begin-file":
                _files.Begin(request.GetProperty("name").GetString()!, request.GetProperty("size").GetInt64());
                break;
            case "list-records":
                result.WriteStrings("records", _files.Records().Select(record => record.Name));
                break;
            case "open":
                Open(request).WriteOpening(result);
                break;
            case "report":
                Report.WriteReport(result, request.GetProperty("corrections"));
                break;
            case "list-family":
                Report.WriteFamily(result, request.GetProperty("family").GetInt32());
                break;
            case "make-page":
                Report.WritePage(result);
                break;
            case "listen":
                _live = new LiveRhythm(request.GetProperty("rate_hz").GetDouble());
                break;
            case "samples":
                Listen(request, result);
                break;
            default:
                throw new InputException("the page and the analysis are of different versions; reload the page");
        }
    });

    /// <summary>Takes the next part of the file that was last begun.</summary>
    public void Append(ReadOnlyMemory<byte> part) => Answer(_ => _files.Append(part.Span));

    public void Dispose()
    {
        _report?.Dispose();
        _files.Dispose();
    }

    private OpenReport Open(JsonElement request)
    {
        _report?.Dispose();
        _report = null;
        string path = _files.PathOf(request.GetProperty("record").GetString()!);
        return _report = new OpenReport(path, new PageOptions(request.GetProperty("options")), _files.WithoutFolder, Progress);
    }

    private void Listen(JsonElement request, Utf8JsonWriter result)
    {
        LiveRhythm live = _live ?? throw new InputException("no rate was given for the samples");
        live.Add(Enumerable.Repeat(double.NaN, request.GetProperty("missing").GetInt32()));
        live.Add(request.GetProperty("millivolts").EnumerateArray().Select(value => value.GetDouble()));
        result.WritePropertyName("rhythm");
        live.TakeNews().WriteTo(result);
    }

    private void Progress(string doing, double? share) => Send("progress", json =>
    {
        json.WriteString("doing", doing);
        json.WriteNumber("share", share ?? -1);
    });

    /// <summary>Whatever goes wrong, the page is told, or it would wait for ever.</summary>
    private void Answer(Action<Utf8JsonWriter> work)
    {
        try
        {
            Send("result", work);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            Send("error", json =>
            {
                json.WriteString("message", error.GetBaseException() is OutOfMemoryException
                    ? "there is not enough memory here for a recording this long; use tripoint analyze on a computer"
                    : _files.WithoutFolder(error.Message));
                json.WriteStrings("channels", (error as InputException)?.Channels ?? []);
            });
        }
    }

    private void Send(string kind, Action<Utf8JsonWriter> fill)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, Compact))
        {
            json.WriteStartObject();
            json.WriteStartObject(kind);
            fill(json);
            json.WriteEndObject();
            json.WriteEndObject();
        }

        send(Encoding.UTF8.GetString(buffer.WrittenSpan));
    }
}
