namespace Tripoint.Simulator.Chip;

/// <summary>The ADS1292's twelve registers, and the frame that their settings make of an input. It shares no constant with the driver.</summary>
internal sealed class RegisterFile(byte id)
{
    public const int Count = 12;

    private static readonly byte[] ResetValues = [0x00, 0x02, 0x80, 0x10, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x02, 0x0C];
    private static readonly byte[] MustBeOne = [0x00, 0x00, 0x80, 0x10, 0x00, 0x00, 0x00, 0x00, 0x00, 0x02, 0x01, 0x00];
    private static readonly byte[] MustBeZero = [0x00, 0x78, 0x04, 0x02, 0x00, 0x00, 0x00, 0xC0, 0xA0, 0x00, 0x78, 0xF0];
    private static readonly byte[] ReadOnly = [0xFF, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x1F, 0x00, 0x00, 0x00];
    private static readonly int[] LeadOffCurrents = [6, 22, 6000, 22_000];
    private static readonly int[] Gains = [6, 1, 2, 3, 4, 8, 12, 0];

    private readonly byte[] _values = [id, .. ResetValues[1..]];

    /// <summary>Scales the test signal, to model a broken reference.</summary>
    public double TestSignalScale { get; set; } = 1;

    public int PeriodUs => 8000 >> (_values[1] & 7);

    public bool IsReferenceOn => (_values[2] & 0x20) != 0;

    /// <summary>The current that finds a loose lead, or 0 while no input is sensed.</summary>
    public double LeadOffNanoamps => (_values[7] & 0x0F) == 0 ? 0 : LeadOffCurrents[(_values[3] >> 2) & 3];

    public bool ReadsElectrodes => (_values[4] & 0x8F) == 0 || (_values[5] & 0x8F) == 0;

    public byte this[int address] => _values[address];

    public void Reset() => ResetValues.AsSpan(1).CopyTo(_values.AsSpan(1));

    /// <summary>Returns false if the value breaks a fixed bit.</summary>
    public bool Write(int address, byte value)
    {
        _values[address] = (byte)((_values[address] & ReadOnly[address]) | (value & ~ReadOnly[address]));
        int mustBeOne = MustBeOne[address] | (address == 0x0A && id == 0x53 ? 0x04 : 0);
        return (value & mustBeOne) == mustBeOne && (value & MustBeZero[address]) == 0;
    }

    /// <summary>Writes the nine bytes of one conversion. The same electrodes are wired to both channels.</summary>
    public void Convert(double millivolts, bool hasTripped, long timeUs, Span<byte> frame)
    {
        int leadOff = hasTripped && (_values[2] & 0x40) != 0 ? _values[7] & 0x0F : 0;
        _values[8] = (byte)((_values[8] & 0x40) | leadOff);
        int status = 0xC00000 | (leadOff << 15);
        ReadOnlySpan<int> words = [status, Channel(_values[4], millivolts, timeUs), Channel(_values[5], millivolts, timeUs)];
        for (int i = 0; i < 9; i++)
        {
            frame[i] = (byte)(words[i / 3] >> (16 - 8 * (i % 3)));
        }
    }

    private int Channel(byte setting, double millivolts, long timeUs)
    {
        if ((setting & 0x80) != 0 || !IsReferenceOn)
        {
            return 0;
        }

        double referenceMv = (_values[2] & 0x10) != 0 ? 4033 : 2420;
        double input = (setting & 0x0F) switch
        {
            0 => millivolts,
            5 when (_values[2] & 3) == 3 => TestSignalScale * referenceMv / 2400 * (timeUs % 1_000_000 < 500_000 ? 1 : -1),
            _ => 0,
        };
        return (int)Math.Clamp(Math.Round(input * Gains[(setting >> 4) & 7] / referenceMv * 0x7FFFFF), -0x800000, 0x7FFFFF);
    }
}
