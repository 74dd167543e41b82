using System.Runtime.InteropServices.JavaScript;
using System.Runtime.Versioning;
using Tripoint.Report.Engine;

[assembly: SupportedOSPlatform("browser")]

namespace Tripoint.Browser;

/// <summary>Joins the engine to tools/web/src/worker/engine-worker.ts.</summary>
internal static partial class Worker
{
    private static readonly PageEngine Engine = new(Send);

    /// <summary>Run while no one is waiting.</summary>
    private static void Main() => Rehearsal.Run();

    [JSExport]
    private static void Request(string text) => Engine.Request(text);

    [JSExport]
    private static void Append(byte[] part) => Engine.Append(part);

    [JSImport("globalThis.postMessage")]
    private static partial void Send(string text);
}
