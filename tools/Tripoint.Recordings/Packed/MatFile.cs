using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace Tripoint.Recordings.Packed;

/// <summary>The numeric variables of a level 5 MAT-file (MATLAB's -v6 and -v7), after MathWorks' "MAT-File Format".</summary>
internal static class MatFile
{
    private const int HeaderBytes = 128;
    private const int Matrix = 14;
    private const int Compressed = 15;
    private const int CellClass = 1;
    private const int StructureClass = 2;
    private const int DeepestStructure = 8;

    public static bool Matches(ReadOnlySpan<byte> head) => head.StartsWith("MATLAB 5.0"u8);

    public static List<NamedArray> Read(string path)
    {
        Limits.CheckHeld(new FileInfo(path).Length);
        byte[] bytes = File.ReadAllBytes(path);
        List<NamedArray> variables = [];
        try
        {
            if (!bytes.AsSpan(HeaderBytes - 2).StartsWith("IM"u8))
            {
                throw new InputException("it is a big-endian MATLAB file; load it and save it again");
            }

            for (ReadOnlySpan<byte> rest = bytes.AsSpan(HeaderBytes); rest.Length > 0;)
            {
                ReadOnlySpan<byte> data = Next(ref rest, out int type);
                ReadOnlySpan<byte> inflated = type == Compressed ? Inflate(data) : Array.Empty<byte>();
                data = type == Compressed ? Next(ref inflated, out type) : data;
                ReadMatrix(type == Matrix ? data : [], "", null, variables, 0);
                Limits.CheckHeld(variables.Sum(variable => (long)variable.Values.Length * sizeof(double)));
            }
        }
        catch (Exception error) when (error is ArgumentOutOfRangeException or InvalidDataException)
        {
            throw new InputException("it is a truncated or damaged MATLAB file");
        }

        return variables;
    }

    private static byte[] Inflate(ReadOnlySpan<byte> data)
    {
        using var source = new ZLibStream(new MemoryStream(data.ToArray()), CompressionMode.Decompress);
        byte[] tag = new byte[8];
        source.ReadAtLeast(tag, tag.Length, throwOnEndOfStream: false);
        uint length = BinaryPrimitives.ReadUInt32LittleEndian(tag.AsSpan(4));
        Limits.CheckHeld(length);
        Array.Resize(ref tag, 8 + (int)length);
        return source.ReadAtLeast(tag.AsSpan(8), (int)length, throwOnEndOfStream: false) == length ? tag : throw new InvalidDataException();
    }

    /// <summary>Takes one element. Up to four bytes of data share its tag; longer data is padded to eight, unless it is compressed.</summary>
    private static ReadOnlySpan<byte> Next(scoped ref ReadOnlySpan<byte> rest, out int type)
    {
        type = BinaryPrimitives.ReadUInt16LittleEndian(rest);
        int shortLength = BinaryPrimitives.ReadUInt16LittleEndian(rest[2..]);
        ReadOnlySpan<byte> data = shortLength > 0 ? rest.Slice(4, shortLength)
            : rest.Slice(8, BinaryPrimitives.ReadInt32LittleEndian(rest[4..]));
        int padded = type == Compressed ? data.Length : (data.Length + 7) / 8 * 8;
        rest = rest[Math.Min(rest.Length, shortLength > 0 ? 8 : 8 + padded)..];
        return data;
    }

    private static void ReadMatrix(ReadOnlySpan<byte> rest, string parent, string? field, List<NamedArray> variables, int depth)
    {
        int kind = rest.IsEmpty || depth > DeepestStructure ? 0 : BinaryPrimitives.ReadInt32LittleEndian(Next(ref rest, out _)) & 0xFF;
        if (kind is not (CellClass or StructureClass or (>= 6 and <= 15)))
        {
            return;
        }

        int rows = BinaryPrimitives.ReadInt32LittleEndian(Next(ref rest, out _));
        string name = Encoding.UTF8.GetString(Next(ref rest, out _));
        name = field ?? name;
        if (kind is not (CellClass or StructureClass))
        {
            variables.Add(new NamedArray(parent, name, rows, Numbers(Next(ref rest, out int type), type)));
            return;
        }

        // Cells are numbered from 1, as are the structures in an array of them after the first.
        string[] members = kind == CellClass ? [] : ReadFieldNames(ref rest);
        for (int i = 0; !rest.IsEmpty; i++)
        {
            string own = members.Length == 0 || i < members.Length ? name : $"{name}_{i / members.Length + 1}";
            (string holder, string member) = members.Length == 0
                ? (parent, $"{name}_{i + 1}")
                : ($"{parent}.{own}".TrimStart('.'), members[i % members.Length]);
            ReadMatrix(Next(ref rest, out _), holder, member, variables, depth + 1);
        }
    }

    private static string[] ReadFieldNames(scoped ref ReadOnlySpan<byte> rest)
    {
        int length = Math.Max(1, BinaryPrimitives.ReadInt32LittleEndian(Next(ref rest, out _)));
        return [.. Next(ref rest, out _).ToArray().Chunk(length).Select(name => Encoding.UTF8.GetString(name).TrimEnd('\0'))];
    }

    private static double[] Numbers(ReadOnlySpan<byte> data, int type) => type switch
    {
        1 => NamedArray.Widen<sbyte>(data),
        2 => NamedArray.Widen<byte>(data),
        3 => NamedArray.Widen<short>(data),
        4 => NamedArray.Widen<ushort>(data),
        5 => NamedArray.Widen<int>(data),
        6 => NamedArray.Widen<uint>(data),
        7 => NamedArray.Widen<float>(data),
        9 => NamedArray.Widen<double>(data),
        12 => NamedArray.Widen<long>(data),
        13 => NamedArray.Widen<ulong>(data),
        _ => throw new InvalidDataException(),
    };
}
