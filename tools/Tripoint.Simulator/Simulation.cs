using Tripoint.Detection;
using Tripoint.Hal;
using Tripoint.Hal.Capture;
using Tripoint.Monitor;
using Tripoint.Simulator.Ble;
using Tripoint.Simulator.Chip;

namespace Tripoint.Simulator;

internal enum CaptureWay
{
    Interrupt,
    Polled,
}

internal sealed record SimulationOptions
{
    public string Name { get; init; } = new SensorSettings().Name;

    public CaptureWay Capture { get; init; }

    public BoardTiming Timing { get; init; } = BoardTiming.InternalRam;

    public IReadOnlyList<Fault> Faults { get; init; } = [];

    public Func<IBeatListener, IBeatDetector> Detector { get; init; } = listener => new TripointDetector(listener);

    /// <summary>Whether the board offers the live service, and whether the central subscribes to it.</summary>
    public bool OffersLiveEcg { get; init; }

    public bool WantsLiveEcg { get; init; }

    public bool HasBatteryGauge { get; init; } = true;

    public double ChipClockError { get; init; }

    public Stream? Btsnoop { get; init; }

    /// <summary>Gets what the firmware would print on its console, with the time.</summary>
    public Action<double, string> Log { get; init; } = (_, _) => { };
}

/// <summary>The real firmware on a simulated board, with a recording on its electrodes.</summary>
internal sealed class Simulation : IPower, ILog, IDisposable
{
    private readonly SimulationOptions _options;
    private readonly Electrodes _electrodes;
    private readonly Board _board;
    private long _lostBeforeSleep;

    public Simulation(IEnumerable<int> counts, SimulationOptions options)
    {
        _options = options;
        Timeline = new Timeline(options.Faults);
        Clock = new InterpreterClock(Timeline, options.Timing);
        _electrodes = new Electrodes(counts, Timeline);
        Chip = new SimulatedAds1292(Timeline, ReadElectrodes) { ClockError = options.ChipClockError };
        Timeline.RunHardware = Chip.RunUntil;
        Collector = new Collector(
            Timeline, Clock)
        { WantsLiveEcg = options.WantsLiveEcg, Log = options.Btsnoop is null ? null : new BtsnoopLog(options.Btsnoop) };

        var port = new SimulatedPort(Chip, Timeline, Clock);
        ICapture capture = options.Capture == CaptureWay.Polled
            ? new PolledCapture(port, Clock) : new InterruptCapture(Chip, port, Timeline, Clock);
        _board = new Board(Clock, port, new FaultyCapture(capture, Timeline), Collector, this, this);
        Sensor = Boot();
    }

    public Timeline Timeline { get; }

    public InterpreterClock Clock { get; }

    public SimulatedAds1292 Chip { get; }

    public Collector Collector { get; }

    public HeartRateSensor Sensor { get; private set; }

    public long SamplesLost => _lostBeforeSleep + Sensor.Signal.LostSamples;

    public long SamplesBridged => _board.Capture.BridgedSamples;

    public int Restarts => Sensor.FrontEnd.Restarts;

    /// <summary>It runs a second past the recording, so that the last intervals are sent.</summary>
    public bool IsOver => Timeline.NowS >= _electrodes.EndS + 1;

    public bool HasBatteryGauge => _options.HasBatteryGauge;

    public bool WokeFromSleep { get; private set; }

    private Exception? ReadingFailure { get; set; }

    public IEnumerable<Notification> Run()
    {
        while (!IsOver)
        {
            Turn();
            while (Collector.Received.TryDequeue(out Notification? notification))
            {
                yield return notification;
            }
        }
    }

    /// <summary>One turn of the firmware's loop.</summary>
    public void Turn()
    {
        if (!Sensor.Turn())
        {
            _lostBeforeSleep = SamplesLost;
            Sensor = Boot();
        }

        // The recording plays on while the chip is down.
        ReadElectrodes();
        if (ReadingFailure is not null)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(ReadingFailure);
        }

        if (Chip.Violations.Count + Collector.Violations.Count > 0)
        {
            throw new InvalidOperationException(
                $"The firmware broke a rule of the hardware: {Chip.Violations.Concat(Collector.Violations).First()}.");
        }
    }

    /// <summary>A cell that lasts about a day.</summary>
    public int ReadBatteryMillivolts() => (int)Math.Max(3300, 4150 - Timeline.NowUs / 100_000_000);

    public void DeepSleep(int seconds)
    {
        Collector.PowerDown();
        Timeline.AdvanceTo(Timeline.NowUs + seconds * 1_000_000L);
        WokeFromSleep = true;
    }

    public void Write(string message) => _options.Log(Timeline.NowS, message);

    public void Dispose() => _electrodes.Dispose();

    private HeartRateSensor Boot() =>
        new(_board, new SensorSettings { Name = _options.Name, LiveEcg = _options.OffersLiveEcg, Detector = _options.Detector.Invoke });

    /// <summary>A bad file must stop the simulation, but thrown from here the firmware would catch it and carry on.</summary>
    private double ReadElectrodes()
    {
        try
        {
            return Timeline.NowS < 0 ? 0 : _electrodes.Millivolts();
        }
        catch (Exception error) when (error is Recordings.InputException or IOException)
        {
            ReadingFailure = error;
            return 0;
        }
    }
}
