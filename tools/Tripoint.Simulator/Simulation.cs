using Tripoint.Hal;
using Tripoint.Hal.Capture;
using Tripoint.Monitor;
using Tripoint.Simulator.Ble;
using Tripoint.Simulator.Chip;

namespace Tripoint.Simulator;

/// <summary>The real firmware on a simulated board, with a recording on its electrodes.</summary>
internal sealed class Simulation : IHeap, ILog, IDisposable
{
    private readonly SimulationOptions _options;
    private readonly Electrodes _electrodes;
    private long _lostBeforeSleep;

    public Simulation(IEnumerable<int> counts, SimulationOptions options)
    {
        _options = options;
        Timeline = new Timeline(options.Faults);
        Clock = new InterpreterClock(Timeline, options.Timing);
        _electrodes = new Electrodes(counts, Timeline);
        Chip = new SimulatedAds1292(Timeline, ReadElectrodes) { ClockError = options.ChipClockError };
        Timeline.RunHardware = Chip.RunUntil;
        Collector = new Collector(Timeline, Clock, options);
        Power = new SimulatedPower(Timeline, options, Collector.PowerDown);

        var port = new SimulatedPort(Chip, Timeline, Clock);
        ICapture capture = options.Capture == CaptureWay.Polled
            ? new PolledCapture(Clock, port) : new InterruptCapture(Chip, port, Timeline, Clock);
        Board = new Board(Clock, port, capture, Collector, Power, log: this, heap: this, links: Collector, lightSleep: Power);
        Sensor = Boot();
    }

    public Board Board { get; }

    public Timeline Timeline { get; }

    public InterpreterClock Clock { get; }

    public SimulatedAds1292 Chip { get; }

    public Collector Collector { get; }

    public SimulatedPower Power { get; }

    public HeartRateSensor Sensor { get; private set; }

    public long SamplesLost => _lostBeforeSleep + Sensor.Signal.LostSamples;

    public long SamplesBridged => Board.Capture.BridgedSamples + Sensor.Signal.Repair.Bridged;

    public int Restarts => Sensor.FrontEnd.Restarts;

    /// <summary>It runs a second past the recording, so that the last intervals are sent.</summary>
    public bool IsOver => Timeline.NowS >= _electrodes.EndS + 1;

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

    public int Collect()
    {
        // Closing the holes takes about as long again.
        Clock.Collect();
        Clock.Collect();
        return _options.FreeHeapBytes;
    }

    public void Write(string message)
    {
        if (_options.FreeHeapBytes >= 0 || !message.StartsWith(HealthLog.Prefix, StringComparison.Ordinal))
        {
            _options.Log(Timeline.NowS, message);
        }
    }

    public void Dispose() => _electrodes.Dispose();

    private HeartRateSensor Boot() => new(Board, _options.Settings);

    /// <summary>A bad file must stop the simulation, but thrown from here the firmware would catch it and carry on.</summary>
    private double ReadElectrodes()
    {
        try
        {
            return Timeline.NowS < 0 ? 0 : _electrodes.Millivolts();
        }
        catch (Exception error)
        {
            ReadingFailure = error;
            return 0;
        }
    }
}
