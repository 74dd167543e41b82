using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace Tripoint.Recordings.Matlab;

/// <summary>A real numeric variable, or a field of a structure. <paramref name="Values"/> runs down the columns.</summary>
internal sealed record MatVariable(string Name, int Rows, double[] Values);

/// <summary>The numeric variables of a level 5 MAT-file (MATLAB's -v6 and -v7), after MathWorks' "MAT-File Format".</summary>
internal static class MatFile
{
    private const int HeaderBytes = 128;
    private const int Matrix = 14;
    private const int Compressed = 15;
    private const int StructureClass = 2;
    private const int DeepestStructure = 8;

    public static bool Matches(ReadOnlySpan<byte> head) => head.StartsWith("MATLAB 5.0"u8);

    public static List<MatVariable> Read(string path)
    {
        CheckSize(new FileInfo(path).Length);
        byte[] bytes = File.ReadAllBytes(path);
        List<MatVariable> variables = [];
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
                ReadMatrix(type == Matrix ? data : [], null, variables, 0);
                CheckSize(variables.Sum(variable => (long)variable.Values.Length * sizeof(double)));
            }
        }
        catch (Exception error) when (error is ArgumentOutOfRangeException or InvalidDataException)
        {
            throw new InputException("it is a truncated or damaged MATLAB file");
        }

        return variables;
    }

    private static void CheckSize(long bytes)
    {
        if (bytes > Limits.MatlabBytes)
        {
            throw new InputException(
                $"it holds more than the limit for a MATLAB file, {Limits.MatlabBytes >> 20} MB; save the ECG alone, or as CSV");
        }
    }

    private static byte[] Inflate(ReadOnlySpan<byte> data)
    {
        using var source = new ZLibStream(new MemoryStream(data.ToArray()), CompressionMode.Decompress);
        byte[] tag = new byte[8];
        source.ReadAtLeast(tag, tag.Length, throwOnEndOfStream: false);
        uint length = BinaryPrimitives.ReadUInt32LittleEndian(tag.AsSpan(4));
        CheckSize(length);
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

    private static void ReadMatrix(ReadOnlySpan<byte> rest, string? field, List<MatVariable> variables, int depth)
    {
        int kind = rest.IsEmpty ? 0 : BinaryPrimitives.ReadInt32LittleEndian(Next(ref rest, out _)) & 0xFF;
        if (kind is not (StructureClass or (>= 6 and <= 15)))
        {
            return;
        }

        int rows = BinaryPrimitives.ReadInt32LittleEndian(Next(ref rest, out _));
        string name = Encoding.UTF8.GetString(Next(ref rest, out _));
        if (kind != StructureClass)
        {
            variables.Add(new MatVariable(field ?? name, rows, Numbers(Next(ref rest, out int type), type)));
            return;
        }

        int nameLength = Math.Max(1, BinaryPrimitives.ReadInt32LittleEndian(Next(ref rest, out _)));
        foreach (byte[] member in Next(ref rest, out _).ToArray().Chunk(nameLength))
        {
            if (depth < DeepestStructure && !rest.IsEmpty)
            {
                ReadMatrix(Next(ref rest, out _), Encoding.UTF8.GetString(member).TrimEnd('\0'), variables, depth + 1);
            }
        }
    }

    private static double[] Numbers(ReadOnlySpan<byte> data, int type) => type switch
    {
        1 => Widen<sbyte>(data),
        2 => Widen<byte>(data),
        3 => Widen<short>(data),
        4 => Widen<ushort>(data),
        5 => Widen<int>(data),
        6 => Widen<uint>(data),
        7 => Widen<float>(data),
        9 => Widen<double>(data),
        12 => Widen<long>(data),
        13 => Widen<ulong>(data),
        _ => throw new InvalidDataException(),
    };

    private static double[] Widen<T>(ReadOnlySpan<byte> data)
        where T : struct, System.Numerics.INumber<T> => Array.ConvertAll(MemoryMarshal.Cast<byte, T>(data).ToArray(), double.CreateChecked);
}
