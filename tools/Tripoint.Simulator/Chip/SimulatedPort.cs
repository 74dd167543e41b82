using Tripoint.Hal.Ads1292;

namespace Tripoint.Simulator.Chip;

/// <summary>The wires between the board and the simulated chip, and what managed code pays to use them.</summary>
internal sealed class SimulatedPort(SimulatedAds1292 chip, Timeline timeline, InterpreterClock clock) : IAds1292Port
{
    private const int PinUs = 200;
    private const int PinGarbageBytes = 48;

    /// <summary>A transfer of bytes copies each of its spans onto the heap.</summary>
    private const int BytesUs = 500;
    private const int BytesGarbageBytes = 216;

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
        TransferNatively(write, read);
    }

    public void TransferNatively(byte[] write, byte[] read)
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
