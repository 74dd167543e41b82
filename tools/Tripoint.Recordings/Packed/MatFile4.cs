using System.Buffers.Binary;

namespace Tripoint.Recordings.Packed;

/// <summary>The numeric variables of a level 4 MAT-file, which PhysioNet's tools still write. Each is a header, a name and values.</summary>
internal static class MatFile4
{
    private const int HeaderBytes = 20;
    private const int LongestName = 64;

    /// <summary>By the code of each precision: double, single, int32, int16, uint16 and uint8.</summary>
    private static readonly int[] ValueBytes = [8, 4, 4, 2, 2, 1];

    public static bool Matches(ReadOnlySpan<byte> head) => Header.Read(head) is Header first && head.Length > HeaderBytes + first.NameBytes
        && char.IsAsciiLetter((char)head[HeaderBytes]) && head[HeaderBytes + first.NameBytes - 1] == 0;

    public static List<NamedArray> Read(string path)
    {
        Limits.CheckHeld(new FileInfo(path).Length);
        List<NamedArray> variables = [];
        for (ReadOnlySpan<byte> rest = File.ReadAllBytes(path); !rest.IsEmpty;)
        {
            if (Header.Read(rest) is not Header header || HeaderBytes + header.NameBytes + header.DataBytes > rest.Length)
            {
                throw new InputException("it is a truncated or damaged MATLAB file");
            }

            string name = TextLines.Decode(rest.Slice(HeaderBytes, header.NameBytes)).TrimEnd('\0');
            ReadOnlySpan<byte> data = rest.Slice(HeaderBytes + header.NameBytes, (int)header.DataBytes);
            variables.AddRange(header.IsNumeric ? [new NamedArray("", name, header.Rows, header.Numbers(data))] : []);
            rest = rest[(HeaderBytes + header.NameBytes + data.Length)..];
        }

        return variables;
    }

    /// <summary>The decimal digits of <paramref name="Type"/> give the byte order, the type of the values, and whether they are text.</summary>
    private sealed record Header(int Type, int Rows, int Columns, int Imaginary, int NameBytes)
    {
        public bool IsNumeric => Type % 10 == 0 && Imaginary == 0;

        public double DataBytes => (double)Rows * Columns * (1 + Imaginary) * ValueBytes[Precision];

        private int Precision => Type / 10 % 10;

        private bool IsBigEndian => Type >= 1000;

        public static Header? Read(ReadOnlySpan<byte> bytes)
        {
            int[] fields = new int[HeaderBytes / sizeof(int)];
            bool isBigEndian = bytes is [0, 0, > 0, ..];
            for (int i = 0; i < fields.Length && bytes.Length >= HeaderBytes; i++)
            {
                fields[i] = isBigEndian
                    ? BinaryPrimitives.ReadInt32BigEndian(bytes[(4 * i)..])
                    : BinaryPrimitives.ReadInt32LittleEndian(bytes[(4 * i)..]);
            }

            // The byte order is 0 or 1, the next digit 0, and the precision known.
            return fields is [>= 0 and < 1060, >= 0, >= 0, 0 or 1, > 1 and <= LongestName] && fields[0] % 1000 < 60
                ? new Header(fields[0], fields[1], fields[2], fields[3], fields[4])
                : null;
        }

        public double[] Numbers(ReadOnlySpan<byte> data) => Precision switch
        {
            0 => NamedArray.Widen<double>(data, IsBigEndian),
            1 => NamedArray.Widen<float>(data, IsBigEndian),
            2 => NamedArray.Widen<int>(data, IsBigEndian),
            3 => NamedArray.Widen<short>(data, IsBigEndian),
            4 => NamedArray.Widen<ushort>(data, IsBigEndian),
            _ => NamedArray.Widen<byte>(data),
        };
    }
}
