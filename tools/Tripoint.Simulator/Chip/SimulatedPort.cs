using System.Runtime.InteropServices;
using Tripoint.Hal;
using Tripoint.Hal.Ads1292;

namespace Tripoint.Simulator.Chip;

/// <summary>The wires between the board and the simulated chip, what goes wrong on them, and what managed code pays to use them.</summary>
internal sealed class SimulatedPort(SimulatedAds1292 chip, Timeline timeline, InterpreterClock clock) : IAds1292Port, IWordBus
{
    private const int PinUs = 200;
    private const int PinGarbageBytes = 48;
    private const int WordsUs = 220;

    /// <summary>A transfer of bytes copies each of its spans onto the heap.</summary>
    private const int BytesUs = 500;
    private const int BytesGarbageBytes = 216;

    /// <summary>0.25 V at gain 6, as reported of a sister chip that was read on a timer.</summary>
    private const int SpikeCounts = 5_200_000;

    private readonly Random _random = new(1);
    private readonly HashSet<Fault> _struck = new(ReferenceEqualityComparer.Instance);

    public int ClockHz { get; init; } = Ads1292Driver.SpiClockHz;

    public void SetReset(bool isAsserted)
    {
        clock.CallLibrary(PinUs, PinGarbageBytes);
        chip.SetReset(isAsserted);
    }

    public void SetSelected(bool isSelected)
    {
        clock.CallLibrary(PinUs, PinGarbageBytes);
        chip.SetSelected(isSelected);
    }

    public void Transfer(byte[] write, byte[] read)
    {
        clock.CallLibrary(BytesUs, BytesGarbageBytes);
        Exchange(write, read);
    }

    public void Transfer(ushort[] write, ushort[] read)
    {
        timeline.ThrowIfFaulty();
        clock.CallLibrary(WordsUs, garbageBytes: 0);
        ReadFrame(MemoryMarshal.AsBytes(write.AsSpan()), MemoryMarshal.AsBytes(read.AsSpan()), frameAt: 1);
    }

    /// <summary>A capture's transfer, which the faults of single frames strike.</summary>
    public void ReadFrame(ReadOnlySpan<byte> write, Span<byte> read, int frameAt)
    {
        Exchange(write, read);
        Span<byte> frame = read[frameAt..];
        if (timeline.Active(FaultKind.BadFrames) is not null && _random.Next(100) == 0)
        {
            _random.NextBytes(frame);
            frame[0] &= 0x7F;
        }

        foreach (Fault fault in timeline.Faults)
        {
            if (fault.Kind == FaultKind.Spike && timeline.NowS >= fault.StartS && _struck.Add(fault))
            {
                Spike(frame[6..]);
            }
        }
    }

    private void Spike(Span<byte> channel2)
    {
        int wild = _random.Next(2) == 0 ? SpikeCounts : -SpikeCounts;
        (channel2[0], channel2[1], channel2[2]) = ((byte)(wild >> 16), (byte)(wild >> 8), (byte)wild);
    }

    private void Exchange(ReadOnlySpan<byte> write, Span<byte> read)
    {
        chip.Transfer(write, read, ClockHz);
        if (timeline.Active(FaultKind.SpiGarbage) is Fault fault)
        {
            int third = (int)(3 * (timeline.NowS - fault.StartS) / fault.Seconds);
            for (int i = read.Length - 1; i >= 0; i--)
            {
                read[i] = third switch { 0 => (byte)((read[i] >> 1) | (i > 0 ? read[i - 1] << 7 : 0)), 1 => 0x00, _ => 0xFF };
            }
        }
    }
}
