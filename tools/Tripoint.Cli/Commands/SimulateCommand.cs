using System.CommandLine;
using Tripoint.Analysis.Detectors;
using Tripoint.Detection;
using Tripoint.Il;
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
    private readonly Option<BodyLocation?> _demoLocation = CommonOptions.Location();
    private readonly Option<Format> _format = CommonOptions.OutputFormat();
    private readonly Option<string?> _btsnoop = CommonOptions.Path("--btsnoop", "Also write the Bluetooth traffic, for Wireshark.");
    private readonly Option<CaptureWay> _capture = CommonOptions.Choice(
        "--capture", "By the native interrupt (the default), or as on a stock image.", ("interrupt", CaptureWay.Interrupt),
            ("polled", CaptureWay.Polled));

    private readonly Option<bool> _psram = new("--psram") { Description = "Take the timing of a board with PSRAM, which is slower." };
    private readonly Option<string[]> _faults = new("--fault")
    {
        Description = $"Something that goes wrong: {string.Join(", ", Fault.KindNames)}. May be repeated.",
        HelpName = "KIND@START+SECONDS",
    };

    private SimulateCommand(Terminal terminal, Command command)
    {
        _terminal = terminal;
        Array.ForEach<Option>([_faults, _capture, _psram, _detector, _btsnoop, _format], command.Add);
    }

    public static Command Create(Terminal terminal) =>
        Create(terminal, new Command("simulate", "Play a recording through the whole sensor, and show what a watch would."), takesFile: true);

    public static Command CreateDemo(Terminal terminal) =>
        Create(terminal, new Command("demo", "Run the whole sensor on a minute of synthetic ECG."), takesFile: false);

    private static Command Create(Terminal terminal, Command command, bool takesFile)
    {
        var simulate = new SimulateCommand(terminal, command);
        FileInput? input = takesFile ? new FileInput(command, terminal) : null;
        if (!takesFile)
        {
            command.Add(simulate._demoLocation);
        }

        command.SetAction(parsed =>
        {
            // What polling loses depends on how long each instruction takes, so it runs in the copy that counts them.
            return parsed.GetValue(simulate._capture) == CaptureWay.Polled && !InstructionCounter.IsCounting
                ? new MeteredContext().Call<int>(Program.Run, terminal.Args, terminal.Output, terminal.Error)
                : simulate.Run(parsed, input);
        });
        return command;
    }

    private int Run(ParseResult parsed, FileInput? input)
    {
        BodyLocation location = input?.LocationIn(parsed) ?? parsed.GetValue(_demoLocation) ?? BodyLocation.Chest;
        DetectorEntry entry = DetectorCatalog.Find(parsed.GetRequiredValue(_detector), location == BodyLocation.Headset);
        Func<IBeatListener, IBeatDetector> create = entry.Create
            ?? throw new InputException($"the {entry.Name} detector needs the whole recording, so it cannot run in the sensor; use detect");
        var options = new SimulationOptions
        {
            Settings = new SensorSettings { Location = location, Detector = create.Invoke },
            Capture = parsed.GetValue(_capture),
            Timing = parsed.GetValue(_psram) ? BoardTiming.Psram : BoardTiming.InternalRam,
            Faults = [.. (parsed.GetValue(_faults) ?? []).Select(Fault.Parse)],
            Log = (timeS, message) => _terminal.Note($"sensor, {(timeS > 0 ? $"at {timeS:0.0} s" : "at boot")}: {message}"),
        };
        using Recording? recording = input?.Open(parsed);
        using OutputFile? btsnoop = OutputFile.OpenIfNamed(parsed.GetValue(_btsnoop), recording?.Paths ?? []);
        using var simulation = new Simulation(
            _terminal.WithProgress(recording?.ReadCounts() ?? SyntheticEcg.Demo(DemoSeconds).Counts()),
                options with { Btsnoop = btsnoop?.Stream });

        long withRate = 0;
        long bpmSum = 0;
        var printer = new Printer(_terminal.Output, parsed.GetValue(_format));
        printer.Rows(
            "notifications",
            simulation.Run().Where(sent => sent.IsHeartRate).Select(sent =>
            {
                var read = HeartRateReading.Decode(sent);
                (withRate, bpmSum) = (withRate + (read.Bpm > 0 ? 1 : 0), bpmSum + read.Bpm);
                return (sent, read);
            }),
            Fields);
        printer.Member("samples_lost", simulation.SamplesLost);
        printer.Member("samples_bridged", simulation.SamplesBridged);
        printer.Member("restarts", simulation.Restarts);
        printer.Finish($"{(withRate == 0 ? "No heart rate" : $"Mean rate {bpmSum / (double)withRate:0} bpm")}. "
            + $"{simulation.SamplesLost} samples lost, {simulation.SamplesBridged} bridged, {simulation.Restarts} restarts.");
        btsnoop?.Commit();
        if (recording is not null && options.Faults.Count == 0)
        {
            FileInput.WarnIfNoHeartbeat(recording, withRate);
        }

        return 0;
    }
}
