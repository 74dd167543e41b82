using MathNet.Numerics.Distributions;
using Tripoint.Hal;

namespace Tripoint.Simulator;

/// <summary>The board's two sleeps, and a cell read through a divider by an ADC with the ESP32's offset and noise.</summary>
internal sealed class SimulatedPower(Timeline timeline, SimulationOptions options, Action powerDown) : IPower, ILightSleep
{
    /// <summary>An estimate, from the reset to <c>Main</c>.</summary>
    private const int BootUs = 1_000_000;

    private readonly Random _random = new(1);

    public long AsleepUs { get; private set; }

    public bool HasBatteryGauge => options.HasBatteryGauge;

    public bool WokeFromSleep { get; private set; } = options.StartsAsIfWoken;

    public int ReadBatteryMillivolts()
    {
        // The cell lasts about a day.
        double cellMv = Math.Max(3300, options.BatteryMillivolts - timeline.NowUs / 1e8);
        int count = (int)Math.Round((cellMv / 2 - 142) / 0.806 + Normal.Sample(_random, 0, 12));
        return BatteryAdc.ToMillivolts(count, 4095, 6600, BatteryAdc.Offset(6600));
    }

    public void DeepSleep(int seconds)
    {
        powerDown();
        Sleep(seconds);
        timeline.AdvanceTo(timeline.NowUs + BootUs);
        WokeFromSleep = true;
    }

    public bool TryLightSleep(int seconds)
    {
        Sleep(options.RefusesLightSleep ? 0 : seconds);
        return !options.RefusesLightSleep;
    }

    private void Sleep(int seconds)
    {
        AsleepUs += seconds * 1_000_000L;
        timeline.AdvanceTo(timeline.NowUs + seconds * 1_000_000L);
    }
}
