using System.CommandLine;
using Tripoint.Live;
using Tripoint.Recordings;
using Tripoint.Simulator.Signals;

namespace Tripoint.Cli.Commands;

internal static class LiveCommand
{
    private const int DefaultPort = 8292;
    private const double DemoSeconds = 3600;

    public static Command Create(Terminal terminal)
    {
        Option<double?> port = CommonOptions.Number(
            "--port", "N", $"The port on 127.0.0.1: {DefaultPort} unless given; 0 takes any free one.", 0, ushort.MaxValue);
        Command command = new("live", "Show the simulated sensor's live ECG in a browser. Without FILE it plays a synthetic one.") { port };
        var input = new FileInput(command, terminal, arity: ArgumentArity.ZeroOrOne);
        command.SetAction(async (parsed, stopping) =>
        {
            using Recording? recording = input.PathIn(parsed) is null ? null : input.Open(parsed);
            await using LiveServer server = await LiveServer.StartAsync(
                recording?.ReadCounts() ?? SyntheticEcg.Demo(DemoSeconds).Counts(),
                (int)(parsed.GetValue(port) ?? DefaultPort),
                input.LocationIn(parsed));
            terminal.Output.WriteLine(server.Address);
            terminal.Output.Flush();
            terminal.Note("Open that address in a browser. Ctrl+C stops.");
            await server.Playing.WaitAsync(stopping)
                .ContinueWith(played => played.IsCanceled ? Task.CompletedTask : played, TaskScheduler.Default).Unwrap();
        });
        return command;
    }
}
