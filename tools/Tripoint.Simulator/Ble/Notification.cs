using System.Buffers.Binary;

namespace Tripoint.Simulator.Ble;

/// <summary>A notification as it went on the air.</summary>
internal sealed record Notification(double TimeS, string Uuid, byte[] Value)
{
    /// <summary>Which central got it, counted from 0.</summary>
    public int Central { get; init; }

    public bool IsHeartRate => Uuid == "2A37";
}

/// <summary>A Heart Rate Measurement as a watch reads it. Written from the specification, apart from the firmware's encoder.</summary>
internal sealed record HeartRateReading(double TimeS, int Bpm, bool HasContact, IReadOnlyList<int> Intervals)
{
    public IEnumerable<double> IntervalsMs => Intervals.Select(units => units * 1000.0 / 1024);

    public static HeartRateReading Decode(Notification notification)
    {
        byte[] value = notification.Value;
        bool isWide = (value[0] & 0x01) != 0;
        int intervalsAt = (isWide ? 3 : 2) + ((value[0] & 0x08) != 0 ? 2 : 0);
        return new HeartRateReading(
            notification.TimeS,
            isWide ? BinaryPrimitives.ReadUInt16LittleEndian(value.AsSpan(1)) : value[1],
            (value[0] & 0x06) == 0x06,
            (value[0] & 0x10) == 0 ? [] : [.. value[intervalsAt..].Chunk(2).Select(pair => (int)BinaryPrimitives.ReadUInt16LittleEndian(pair))]);
    }
}
