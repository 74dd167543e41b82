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

    // The bits of a message's first byte. A short header has its own layout: two bits of the definition, and the last five of the time.
    private const int ShortHeader = 0x80;
    private const int DefinitionHeader = 0x40;
    private const int HasDeveloperFields = 0x20;
    private const int DefinitionMask = 15;
    private const int ShortDefinitionMask = 3;
    private const int ShortTimeBits = 5;
    private const int ShortTimeMask = (1 << ShortTimeBits) - 1;

    // A definition has its byte order, its message's number and its count of fields. Each field is a number, a size and a type.
    private const int ByteOrderAt = 2;
    private const int MessageAt = 3;
    private const int FieldCountAt = 5;
    private const int FieldsAt = 6;
    private const int FieldBytes = 3;

    /// <summary>FIT counts from 1989-12-31. A count under the second is only the time since the watch started.</summary>
    private const long UnixSecondsOfEpoch = 631_065_600;
    private const uint FirstDate = 0x1000_0000;

    /// <summary>Records and events are written as they happen. Laps and summaries may bear an earlier time.</summary>
    private static readonly int[] TimedMessages = [20, 21];

    private readonly Definition?[] _definitions = new Definition[DefinitionMask + 1];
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
                    messages = (messages[0] & (ShortHeader | DefinitionHeader)) == DefinitionHeader ? Define(messages) : ReadMessage(messages);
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
        bool isBigEndian = bytes[ByteOrderAt] != 0;
        byte[] fields = bytes.Slice(FieldsAt, FieldBytes * bytes[FieldCountAt]).ToArray();
        ReadOnlySpan<byte> rest = bytes[(FieldsAt + fields.Length)..];
        bool hasExtras = (bytes[0] & HasDeveloperFields) != 0;
        byte[] extras = hasExtras ? rest.Slice(1, FieldBytes * rest[0]).ToArray() : [];
        (int Number, int Size)[] layout =
        [
            .. fields.Chunk(FieldBytes).Select(field => ((int)field[0], (int)field[1])),
            .. extras.Chunk(FieldBytes).Select(extra => (-1, (int)extra[1])),
        ];
        _definitions[bytes[0] & DefinitionMask] = new Definition((int)Number(bytes[MessageAt..FieldCountAt], isBigEndian), isBigEndian, layout);
        return rest[(hasExtras ? 1 + extras.Length : 0)..];
    }

    private ReadOnlySpan<byte> ReadMessage(ReadOnlySpan<byte> bytes)
    {
        bool isShort = bytes[0] >= ShortHeader;
        Definition definition = _definitions[isShort ? bytes[0] >> ShortTimeBits & ShortDefinitionMask : bytes[0] & DefinitionMask]
            ?? throw new InvalidDataException();
        _time += isShort ? (bytes[0] - _time) & ShortTimeMask : 0;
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
