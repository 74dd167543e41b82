namespace Tripoint.Simulator;

/// <summary>What managed code costs on an ESP32. These are estimates; docs/capture.md says where they come from.</summary>
/// <param name="InstructionUs">An IL instruction whose code is in the cache.</param>
/// <param name="CallUs">The cache misses of entering a method.</param>
/// <param name="FreeHeapBytes">How much garbage brings on a collection.</param>
internal sealed record BoardTiming(double InstructionUs, int CallUs, int FreeHeapBytes)
{
    public static BoardTiming InternalRam { get; } = new(0.6, 75, 6000);

    public static BoardTiming Psram { get; } = new(0.75, 105, 4_000_000);

    /// <summary>Another managed thread, such as the Bluetooth event handler, takes a whole slice this often.</summary>
    public long OtherThreadEveryUs { get; init; } = 5_000_000;

    /// <summary>A collection marks what is live, and then sweeps the garbage.</summary>
    public static int CollectionUs(long garbageBytes) => 1500 + (int)(garbageBytes / 22);
}
