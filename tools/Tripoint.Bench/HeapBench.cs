using Tripoint.Il;
using Tripoint.Monitor;
using Tripoint.Simulator;

namespace Tripoint.Bench;

/// <summary>The share of the heap that the three portable assemblies take: their tables, and their objects with polled capture.</summary>
internal static class HeapBench
{
    /// <summary>42,000 bytes, less the libraries, the adapters and the threads, as measured on nanoCLR. See docs/figures.md.</summary>
    public const int BudgetBytes = 14_300;

    /// <summary>That, and what the live ECG's history, queues and rhythm monitor may add.</summary>
    public const int LiveBudgetBytes = BudgetBytes + 4400;

    private static readonly string[] Assemblies = ["Tripoint.Detection", "Tripoint.Hal", "Tripoint.Monitor"];

    public static void Run()
    {
        string folder = Path.Combine(AppContext.BaseDirectory, "device");
        Markdown.Heading("Settings", "Our share (bytes)", "Budget");
        foreach (bool isLive in new[] { false, true })
        {
            foreach (BodyLocation location in new[] { BodyLocation.Chest, BodyLocation.Headset })
            {
                int bytes = OurBytes(folder, new SensorSettings { Location = location, LiveEcg = isLive });
                Markdown.Row($"{location}{(isLive ? ", live ECG" : "")}", $"{bytes:N0}", $"{(isLive ? LiveBudgetBytes : BudgetBytes):N0}");
            }
        }
    }

    /// <param name="deviceFolder">Holds the assemblies as compiled against nanoFramework's core library.</param>
    /// <param name="settings">The sensor's.</param>
    public static int OurBytes(string deviceFolder, SensorSettings settings)
    {
        using var simulation = new Simulation([],
            new SimulationOptions { Settings = settings, Capture = CaptureWay.Polled, HasBatteryGauge = false });
        return HeapModel.ObjectBytes(simulation.Sensor)
            + HeapModel.TableBytes(Assemblies.Select(name => Path.Combine(deviceFolder, name + ".dll")));
    }
}
