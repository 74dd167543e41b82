using System.Text.RegularExpressions;
using Tripoint.Bench;
using Tripoint.Il;
using Tripoint.Monitor;
using Tripoint.Simulator;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Firmware;

public class MemoryTests
{
    private static readonly string DeviceFolder = Path.Combine(AppContext.BaseDirectory, "device");

    [Theory]
    [InlineData(BodyLocation.Chest, false, HeapBench.BudgetBytes)]
    [InlineData(BodyLocation.Headset, false, HeapBench.BudgetBytes)]
    [InlineData(BodyLocation.Chest, true, HeapBench.LiveBudgetBytes)]
    [InlineData(BodyLocation.Headset, true, HeapBench.LiveBudgetBytes)]
    public void The_app_keeps_its_heap_budget(BodyLocation location, bool isLive, int budgetBytes) =>
        Assert.InRange(HeapBench.OurBytes(DeviceFolder, new SensorSettings { Location = location, LiveEcg = isLive }), 8000, budgetBytes);

    [Fact]
    public void Objects_are_sized_by_nanoCLRs_rules()
    {
        Assert.Equal(12 + 7 * 12, HeapModel.ObjectBytes(new Detection.Beat()));
        Assert.Equal(12 + 4 * 12 + 24 + 66 * 4, HeapModel.ObjectBytes(new Tripoint.Hal.Capture.SampleBlock()));
    }

    [Fact]
    public void A_heap_too_small_is_refused_at_boot() => Assert.StartsWith(
        "The heap is 500 bytes too small for these settings.",
        Assert.Throws<ArgumentException>(() =>
            new Simulation([], new SimulationOptions { FreeHeapBytes = HeapKeeper.WorkingBytes(new(), hasBatteryGauge: true) - 500 })).Message);

    [Fact]
    public void The_health_line_comes_soon_and_then_each_minute_and_tells_the_truth()
    {
        List<(double TimeS, string Line)> lines = new MeteredContext().Call<List<(double, string)>>(HealthLines);
        Assert.Equal([10, 70, 130], lines.Select(line => Math.Round(line.TimeS / 10) * 10));
        Assert.Matches(@"^Health: free heap 9000 B, load [23]\d %, bridged [01]\.\d %, lost 0, restarts 0\.$", lines[1].Line);
        Assert.InRange(int.Parse(Regex.Match(lines[2].Line, @"lost (\d+), restarts 1\.$").Groups[1].Value, null), 500, 700);
    }

    private static List<(double, string)> HealthLines()
    {
        List<(double, string)> lines = [];
        using var simulation = new Simulation(SyntheticEcg.Steady(60, 140).Counts(), new SimulationOptions
        {
            Capture = CaptureWay.Polled,
            FreeHeapBytes = 9000,
            Faults = [Fault.Parse("chip-reset@100+2")],
            Log = (timeS, line) => lines.AddRange(line.StartsWith(HealthLog.Prefix, StringComparison.Ordinal) ? [(timeS, line)] : []),
        });
        simulation.Readings();
        return lines;
    }
}
