using System.Buffers.Binary;
using System.Globalization;

namespace Tripoint.Recordings.Packed;

/// <summary>
/// The RR intervals in a watch's FIT file, after Garmin's description of the protocol. Each message follows a definition of its fields.
/// Those of intervals have no time, so the next that has one stamps them.
/// </summary>
internal sealed class FitFile
{
    private const int HrvMessage = 78;
    private const int IntervalsField = 0;
    private const int TimestampField = 253;
    private const ushort Invalid = 0xFFFF;

    /// <summary>FIT counts from 1989-12-31. A count under the second is only the time since the watch started.</summary>
    private const long UnixSecondsOfEpoch = 631_065_600;
    private const uint FirstDate = 0x1000_0000;

    /// <summary>Records and events are written as they happen. Laps and summaries may bear an earlier time.</summary>
    private static readonly int[] TimedMessages = [20, 21];

    private readonly Definition?[] _definitions = new Definition[16];
    private readonly List<(ushort Ms, uint Stamp)> _intervals = [];
    private uint _time;

    public static bool Matches(ReadOnlySpan<byte> head) => head is [12 or 14, _, _, _, _, _, _, _, ..] && head[8..].StartsWith(".FIT"u8);

    public static void WriteTable(string path, TextWriter writer, Action<string> warn)
    {
        Limits.CheckHeld(new FileInfo(path).Length);
        var file = new FitFile();
        bool isWhole = file.TryRead(File.ReadAllBytes(path));
        if (file._intervals.Count == 0)
        {
            throw new InputException(isWhole
                ? "it is a FIT file with no RR intervals; have the watch log them (Garmin calls it Log HRV), and wear a strap"
                : "it is a truncated or damaged FIT file, with no RR intervals before the fault");
        }

        if (!isWhole)
        {
            warn("the FIT file is truncated or damaged; the intervals before the fault are read");
        }

        writer.WriteLine("timestamp;RR (ms)");
        foreach ((ushort ms, uint stamp) in file._intervals)
        {
            long? seconds = stamp == 0 ? null : stamp + (stamp < FirstDate ? 0 : UnixSecondsOfEpoch);
            writer.WriteLine(string.Create(CultureInfo.InvariantCulture, $"{seconds};{ms}"));
        }
    }

    /// <summary>Several files may be chained in one, each with a header, and two bytes of checksum after its messages.</summary>
    private bool TryRead(ReadOnlySpan<byte> rest)
    {
        try
        {
            while (Matches(rest))
            {
                // A watch that died never wrote the length.
                long stated = BinaryPrimitives.ReadUInt32LittleEndian(rest[4..]);
                rest = rest[rest[0]..];
                ReadOnlySpan<byte> messages = rest[..(int)Math.Min(stated == 0 ? rest.Length : stated, rest.Length)];
                rest = rest[messages.Length..];
                while (!messages.IsEmpty)
                {
                    messages = (messages[0] & 0xC0) == 0x40 ? Define(messages) : ReadMessage(messages);
                }

                rest = rest[2..];
            }

            return true;
        }
        catch (Exception error) when (error is ArgumentOutOfRangeException or IndexOutOfRangeException or InvalidDataException)
        {
            return false;
        }
    }

    private ReadOnlySpan<byte> Define(ReadOnlySpan<byte> bytes)
    {
        static (int, int) NumberAndSize(byte[] field) => (field[0], field[1]);
        bool isBigEndian = bytes[2] != 0;
        byte[] fields = bytes.Slice(6, 3 * bytes[5]).ToArray();
        ReadOnlySpan<byte> rest = bytes[(6 + fields.Length)..];
        bool hasDeveloperFields = (bytes[0] & 0x20) != 0;
        byte[] extras = hasDeveloperFields ? rest.Slice(1, 3 * rest[0]).ToArray() : [];
        _definitions[bytes[0] & 15] = new Definition(
            (int)Number(bytes[3..5], isBigEndian), isBigEndian,
                [.. fields.Chunk(3).Select(NumberAndSize), .. extras.Chunk(3).Select(extra => (-1, (int)extra[1]))]);
        return rest[(hasDeveloperFields ? 1 + extras.Length : 0)..];
    }

    private ReadOnlySpan<byte> ReadMessage(ReadOnlySpan<byte> bytes)
    {
        // A short header holds the last five bits of the time.
        bool isShort = bytes[0] >= 0x80;
        Definition definition = _definitions[isShort ? bytes[0] >> 5 & 3 : bytes[0] & 15] ?? throw new InvalidDataException();
        _time += isShort ? (bytes[0] - _time) & 31 : 0;
        bytes = bytes[1..];
        foreach ((int number, int size) in definition.Fields)
        {
            _time = number == TimestampField && size == 4 && Number(bytes[..4], definition.IsBigEndian) is not uint.MaxValue and uint time
                ? time
                : _time;
            for (int at = 0; definition.Message == HrvMessage && number == IntervalsField && at + 2 <= size; at += 2)
            {
                ushort ms = (ushort)Number(bytes.Slice(at, 2), definition.IsBigEndian);
                _intervals.AddRange(ms is Invalid or 0 ? [] : [(ms, 0)]);
            }

            bytes = bytes[size..];
        }

        if (TimedMessages.Contains(definition.Message) && _intervals is [.., (ushort last, 0)])
        {
            _intervals[^1] = (last, _time);
        }

        return bytes;
    }

    private static uint Number(ReadOnlySpan<byte> bytes, bool isBigEndian) =>
        (uint)new System.Numerics.BigInteger(bytes, isUnsigned: true, isBigEndian);

    private sealed record Definition(int Message, bool IsBigEndian, (int Number, int Size)[] Fields);
}
