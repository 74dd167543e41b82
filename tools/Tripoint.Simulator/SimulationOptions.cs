using Tripoint.Monitor;

namespace Tripoint.Simulator;

internal enum CaptureWay
{
    Interrupt,
    Polled,
}

internal sealed record SimulationOptions
{
    /// <summary>What a builder would put in the board settings.</summary>
    public SensorSettings Settings { get; init; } = new();

    public CaptureWay Capture { get; init; }

    public BoardTiming Timing { get; init; } = BoardTiming.InternalRam;

    public IReadOnlyList<Fault> Faults { get; init; } = [];

    /// <summary>Whether the centrals subscribe to the live service, if the board offers it.</summary>
    public bool WantsLiveEcg { get; init; }

    /// <summary>How many centrals are in range, and try to connect.</summary>
    public int CentralsInRange { get; init; } = 1;

    public bool HasBatteryGauge { get; init; } = true;

    public int BatteryMillivolts { get; init; } = 4150;

    /// <summary>As after a deployment that kept the timer's wake cause.</summary>
    public bool StartsAsIfWoken { get; init; }

    /// <summary>As ESP-IDF may while Wi-Fi is on.</summary>
    public bool RefusesLightSleep { get; init; }

    /// <summary>What the heap reports as free. The simulator does not work that out, so without it no health line is logged.</summary>
    public int FreeHeapBytes { get; init; } = -1;

    public double ChipClockError { get; init; }

    public Stream? Btsnoop { get; init; }

    /// <summary>Gets what the firmware would print on its console, with the time.</summary>
    public Action<double, string> Log { get; init; } = (_, _) => { };
}
