using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace Tripoint.Recordings.Packed;

/// <summary>The numeric variables of a level 5 MAT-file (MATLAB's -v6 and -v7), after MathWorks' "MAT-File Format".</summary>
internal static class MatFile
{
    private const int HeaderBytes = 128;
    private const int DeepestStructure = 8;

    /// <summary>An element's tag holds its type and its length, and its data is padded to the same size.</summary>
    private const int TagBytes = 8;
    private const int LengthAt = 4;

    // The class of an array, in the low byte of its flags. Those from double to uint64 are numeric.
    private const int ClassMask = 0xFF;
    private const int CellClass = 1;
    private const int StructureClass = 2;
    private const int DoubleClass = 6;
    private const int UInt64Class = 15;

    private enum ElementType
    {
        Int8 = 1,
        UInt8 = 2,
        Int16 = 3,
        UInt16 = 4,
        Int32 = 5,
        UInt32 = 6,
        Single = 7,
        Double = 9,
        Int64 = 12,
        UInt64 = 13,
        Matrix = 14,
        Compressed = 15,
    }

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
                ReadOnlySpan<byte> data = TakeElement(ref rest, out ElementType type);
                ReadOnlySpan<byte> inflated = type == ElementType.Compressed ? Inflate(data) : Array.Empty<byte>();
                data = type == ElementType.Compressed ? TakeElement(ref inflated, out type) : data;
                ReadMatrix(type == ElementType.Matrix ? data : [], "", null, variables, 0);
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
        byte[] tag = new byte[TagBytes];
        source.ReadAtLeast(tag, tag.Length, throwOnEndOfStream: false);
        uint length = BinaryPrimitives.ReadUInt32LittleEndian(tag.AsSpan(LengthAt));
        Limits.CheckHeld(length);
        Array.Resize(ref tag, TagBytes + (int)length);
        return source.ReadAtLeast(tag.AsSpan(TagBytes), (int)length, throwOnEndOfStream: false) == length
            ? tag
            : throw new InvalidDataException();
    }

    /// <summary>Takes one element. Up to four bytes of data share its tag; longer data is padded to eight, unless it is compressed.</summary>
    private static ReadOnlySpan<byte> TakeElement(scoped ref ReadOnlySpan<byte> rest, out ElementType type)
    {
        type = (ElementType)BinaryPrimitives.ReadUInt16LittleEndian(rest);
        int shortLength = BinaryPrimitives.ReadUInt16LittleEndian(rest[2..]);
        ReadOnlySpan<byte> data = shortLength > 0
            ? rest.Slice(LengthAt, shortLength)
            : rest.Slice(TagBytes, BinaryPrimitives.ReadInt32LittleEndian(rest[LengthAt..]));
        int padded = type == ElementType.Compressed ? data.Length : (data.Length + TagBytes - 1) / TagBytes * TagBytes;
        rest = rest[Math.Min(rest.Length, shortLength > 0 ? TagBytes : TagBytes + padded)..];
        return data;
    }

    private static void ReadMatrix(ReadOnlySpan<byte> rest, string parent, string? field, List<NamedArray> variables, int depth)
    {
        int kind = rest.IsEmpty || depth > DeepestStructure ? 0 : BinaryPrimitives.ReadInt32LittleEndian(TakeElement(ref rest, out _)) & ClassMask;
        if (kind is not (CellClass or StructureClass or (>= DoubleClass and <= UInt64Class)))
        {
            return;
        }

        int rows = BinaryPrimitives.ReadInt32LittleEndian(TakeElement(ref rest, out _));
        string name = Encoding.UTF8.GetString(TakeElement(ref rest, out _));
        name = field ?? name;
        if (kind is not (CellClass or StructureClass))
        {
            variables.Add(new NamedArray(parent, name, rows, Numbers(TakeElement(ref rest, out ElementType type), type)));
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
            ReadMatrix(TakeElement(ref rest, out _), holder, member, variables, depth + 1);
        }
    }

    private static string[] ReadFieldNames(scoped ref ReadOnlySpan<byte> rest)
    {
        int length = Math.Max(1, BinaryPrimitives.ReadInt32LittleEndian(TakeElement(ref rest, out _)));
        return [.. TakeElement(ref rest, out _).ToArray().Chunk(length).Select(name => Encoding.UTF8.GetString(name).TrimEnd('\0'))];
    }

    private static double[] Numbers(ReadOnlySpan<byte> data, ElementType type) => type switch
    {
        ElementType.Int8 => NamedArray.Widen<sbyte>(data),
        ElementType.UInt8 => NamedArray.Widen<byte>(data),
        ElementType.Int16 => NamedArray.Widen<short>(data),
        ElementType.UInt16 => NamedArray.Widen<ushort>(data),
        ElementType.Int32 => NamedArray.Widen<int>(data),
        ElementType.UInt32 => NamedArray.Widen<uint>(data),
        ElementType.Single => NamedArray.Widen<float>(data),
        ElementType.Double => NamedArray.Widen<double>(data),
        ElementType.Int64 => NamedArray.Widen<long>(data),
        ElementType.UInt64 => NamedArray.Widen<ulong>(data),
        _ => throw new InvalidDataException(),
    };
}
