using System.Buffers.Binary;
using System.IO.Compression;

namespace Tripoint.Recordings.Packed;

internal static class Gzip
{
    public static bool Matches(ReadOnlySpan<byte> head) => head is [0x1F, 0x8B, ..];

    public static void Inflate(string path, Stream target, Action<string> warn)
    {
        using FileStream packed = File.OpenRead(path);
        using var source = new GZipStream(packed, CompressionMode.Decompress, leaveOpen: true);
        byte[] block = new byte[1 << 16];
        long endOfLastLine = 0;
        try
        {
            for (int read = source.Read(block); read > 0; read = source.Read(block))
            {
                endOfLastLine = block.AsSpan(0, read).LastIndexOfAny("\r\n"u8) is >= 0 and int at ? target.Position + at + 1 : endOfLastLine;
                target.Write(block, 0, read);
                Limits.CheckUnpacked(target.Position, packed.Length);
            }
        }
        catch (InvalidDataException)
        {
            throw new InputException("it is a damaged gzip file");
        }

        if (!EndsWhole(packed, target.Position))
        {
            // The last line may have been cut inside a number.
            warn("the gzip file is truncated; what could be unpacked is read");
            target.Position = 0;
            bool isText = TextLines.DetectEncoding(block.AsSpan(0, target.ReadAtLeast(block, block.Length, throwOnEndOfStream: false))) is not null;
            target.SetLength(isText && endOfLastLine > 0 ? endOfLastLine : target.Length);
        }
    }

    /// <summary>
    /// The library takes a cut for the end. A whole file ends with the length of its last member: of all, unless files were joined.
    /// Four bytes of packed data are hardly ever so small a number.
    /// </summary>
    private static bool EndsWhole(FileStream packed, long unpackedBytes)
    {
        byte[] tail = new byte[Math.Min(packed.Length, 512)];
        packed.Position = packed.Length - tail.Length;
        packed.ReadExactly(tail);
        byte[] length = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32LittleEndian(length, (uint)unpackedBytes);
        uint lastMember = tail.Length < 18 ? uint.MaxValue : BinaryPrimitives.ReadUInt32LittleEndian(tail.AsSpan(^4));
        return (tail.Length >= 18 && tail.AsSpan().IndexOf(length) >= 0) || (lastMember < unpackedBytes && lastMember < uint.MaxValue / 1000);
    }
}
