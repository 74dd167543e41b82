using Tripoint.Hal;
using Tripoint.Il;

namespace Tripoint.Simulator;

/// <summary>
/// The clock as managed code on an ESP32 would feel it. Tick and slice are nanoCLR's own. Instructions and calls are charged
/// only inside a <see cref="MeteredContext"/>, where they are counted.
/// </summary>
internal sealed class InterpreterClock(Timeline timeline, BoardTiming timing) : IClock
{
    /// <summary>The methods between the firmware and a library's native code: the adapter's, and the library's own.</summary>
    private const int AdapterCalls = 2;

    private const int TickUs = 10_000;
    private const int SliceUs = 20_000;

    private long _chargedInstructions = InstructionCounter.Total;
    private long _chargedCalls = InstructionCounter.Calls;
    private long _nextSliceUs = timing.OtherThreadEveryUs;
    private long _bytesSinceCollection;

    public long GarbageBytes { get; private set; }

    /// <summary>Managed instructions, without those that stand in for native code.</summary>
    public long Instructions { get; private set; }

    public long Microseconds
    {
        get
        {
            CallLibrary(0, garbageBytes: 0);
            return timeline.NowUs;
        }
    }

    public void Sleep(int milliseconds) => SpinUntil((Microseconds + 1000L * milliseconds + TickUs - 1) / TickUs * TickUs);

    public void SpinUntil(long microseconds) => Spend(Math.Max(0, microseconds - Microseconds));

    /// <summary>A call into one of nanoFramework's libraries, and the garbage that it leaves behind.</summary>
    public void CallLibrary(int microseconds, int garbageBytes)
    {
        GarbageBytes += garbageBytes;
        _bytesSinceCollection += garbageBytes;
        if (_bytesSinceCollection > timing.FreeHeapBytes)
        {
            Collect();
        }

        Spend(microseconds + (InstructionCounter.IsCounting ? AdapterCalls * timing.CallUs : 0));
    }

    public void Collect()
    {
        Spend(BoardTiming.CollectionUs(_bytesSinceCollection));
        _bytesSinceCollection = 0;
    }

    /// <summary>Forgives the instructions since the last charge: on a board, native code does that work.</summary>
    public void WaiveInstructions() => (_chargedInstructions, _chargedCalls) = (InstructionCounter.Total, InstructionCounter.Calls);

    private void Spend(long microseconds)
    {
        long instructions = InstructionCounter.Total - _chargedInstructions;
        long calls = InstructionCounter.Calls - _chargedCalls;
        Instructions += instructions;
        timeline.AdvanceTo(timeline.NowUs + microseconds + (long)(instructions * timing.InstructionUs) + calls * timing.CallUs);
        if (timeline.NowUs >= _nextSliceUs)
        {
            // If this thread was asleep through that slice, it loses nothing.
            timeline.AdvanceTo(_nextSliceUs + SliceUs);
            _nextSliceUs = timeline.NowUs - timeline.NowUs % SliceUs + timing.OtherThreadEveryUs + SliceUs;
        }

        while (timeline.Active(FaultKind.Stall) is Fault stall)
        {
            timeline.AdvanceTo(timeline.ToMicroseconds(stall.EndS) + 1);
        }

        WaiveInstructions();
    }
}
