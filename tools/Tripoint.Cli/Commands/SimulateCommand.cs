using System.CommandLine;
using Tripoint.Detectors;
using Tripoint.Monitor;
using Tripoint.Recordings;
using Tripoint.Simulator;
using Tripoint.Simulator.Ble;
using Tripoint.Simulator.Signals;

namespace Tripoint.Cli.Commands;

/// <summary><c>simulate</c>, and <c>demo</c>, which is the same on a synthetic ECG.</summary>
internal sealed class SimulateCommand
{
    private const double DemoSeconds = 60;

    private static readonly Field<(Notification Sent, HeartRateReading Read)>[] Fields =
    [
        new("time_s", "time (s)", row => row.Sent.TimeS) { Width = 10 },
        new("hex", null, row => Convert.ToHexStringLower(row.Sent.Value)),
        new("bpm", "bpm", row => row.Read.Bpm == 0 ? null : row.Read.Bpm) { Width = 4 },
        new("contact", "contact", row => row.Read.HasContact),
        new("rr_ms", "RR intervals (ms)", row => row.Read.IntervalsMs.Select(ms => Math.Round(ms, 1)), 1) { Width = -1 },
    ];

    private readonly Terminal _terminal;
    private readonly Option<string> _detector = CommonOptions.Detector();
    private readonly Option<Format> _format = CommonOptions.OutputFormat();
    private readonly Option<string?> _btsnoop = CommonOptions.Path("--btsnoop", "Also write the Bluetooth traffic, for Wireshark.");
    private readonly Option<CaptureWay> _capture = CommonOptions.Choice(
        "--capture", "By the native interrupt (the default), or as on a stock image.", ("interrupt", CaptureWay.Interrupt),
        ("polled", CaptureWay.Polled));

    private readonly Option<bool> _psram = new("--psram") { Description = "Take the timing of a board with PSRAM, which is slower." };
    private readonly Option<bool> _liveEcg = new("--live-ecg") { Description = "Turn the live service on, and subscribe to it." };
    private readonly Option<string[]> _faults = new("--fault")
    {
        Description = $"Something that goes wrong: {string.Join(", ", Fault.KindNames)}. May be repeated.",
        HelpName = "KIND@START+SECONDS",
        Validators = { result => Array.ForEach([.. result.Tokens], token => Check(token.Value, result)) },
    };

    private SimulateCommand(Terminal terminal, Command command)
    {
        _terminal = terminal;
        Array.ForEach<Option>([_faults, _capture, _psram, _liveEcg, _detector, _btsnoop, _format], command.Add);
    }

    public static Command Create(Terminal terminal)
    {
        Command command = new("simulate", "Play a recording through the whole sensor, and show what a watch would.");
        var simulate = new SimulateCommand(terminal, command);
        var input = new FileInput(command, terminal);
        command.SetAction(parsed => simulate.Run(parsed, simulate.PlaybackIn(parsed, input.IsHeadIn(parsed)), input));
        return command;
    }

    public static Command CreateDemo(Terminal terminal)
    {
        Command command = new("demo", "Run the whole sensor on a minute of synthetic ECG.");
        var simulate = new SimulateCommand(terminal, command);
        var files = new DemoFiles(command);
        Option<BodyLocation?> location = CommonOptions.Location();
        command.Add(location);
        command.SetAction(parsed =>
        {
            bool isHead = parsed.GetValue(location) == BodyLocation.Headset;
            Playback playback = simulate.PlaybackIn(parsed, isHead);
            files.Write(parsed, terminal, isHead);
            return simulate.Run(parsed, playback, input: null);
        });
        return command;
    }

    private static void Check(string fault, System.CommandLine.Parsing.OptionResult result)
    {
        try
        {
            _ = Fault.Parse(fault);
        }
        catch (InputException error)
        {
            result.AddError($"{error.Message}.");
        }
    }

    private Playback PlaybackIn(ParseResult parsed, bool isHead)
    {
        var playback = new Playback(
            parsed.GetRequiredValue(_detector),
            isHead,
            parsed.GetValue(_capture) == CaptureWay.Polled,
            parsed.GetValue(_psram),
            parsed.GetValue(_liveEcg),
            parsed.GetValue(_faults) ?? []);
        if (DetectorCatalog.Find(playback.Detector) is { Create: null } entry)
        {
            throw new UsageException($"the {entry.Name} detector needs the whole recording, so it cannot run in the sensor; use detect.");
        }

        return playback;
    }

    private int Run(ParseResult parsed, Playback playback, FileInput? input)
    {
        using Recording? recording = input?.Open(parsed);
        using OutputFile? btsnoop = OutputFile.OpenIfNamed(parsed.GetValue(_btsnoop), recording?.Paths ?? []);
        IEnumerable<Notification> notifications = playback.Run(
            _terminal.WithProgress(recording?.ReadCounts() ?? SyntheticEcg.Demo(DemoSeconds).Counts()),
            btsnoop?.Stream,
            (timeS, message) => _terminal.Note($"sensor, {(timeS > 0 ? $"at {timeS:0.0} s" : "at boot")}: {message}"));

        long withRate = 0;
        long bpmSum = 0;
        var printer = new Printer(_terminal.Output, parsed.GetValue(_format));
        printer.Rows(
            "notifications",
            notifications.Select(sent =>
            {
                var read = HeartRateReading.Decode(sent);
                (withRate, bpmSum) = (withRate + (read.Bpm > 0 ? 1 : 0), bpmSum + read.Bpm);
                return (sent, read);
            }),
            Fields);
        printer.Member("samples_lost", playback.SamplesLost);
        printer.Member("samples_bridged", playback.SamplesBridged);
        printer.Member("restarts", playback.Restarts);
        printer.Finish($"{(withRate == 0 ? "No heart rate" : $"Mean rate {bpmSum / (double)withRate:0} bpm")}. "
            + $"{playback.SamplesLost} samples lost, {playback.SamplesBridged} bridged, {playback.Restarts} restarts.");
        btsnoop?.Commit();
        if (recording is not null && playback.Faults.Length == 0)
        {
            recording.WarnIfNoHeartbeat(withRate);
        }

        return 0;
    }
}
