using System.Buffers.Binary;
using System.Text.RegularExpressions;

namespace Tripoint.Recordings.Packed;

/// <summary>NumPy's .npy: a line of Python that describes one array, then its values.</summary>
internal static partial class NumpyFile
{
    public static bool Matches(ReadOnlySpan<byte> head) => head is [0x93, ..] && head[1..].StartsWith("NUMPY"u8);

    public static NamedArray Read(string path)
    {
        Limits.CheckHeld(new FileInfo(path).Length);
        ReadOnlySpan<byte> bytes = File.ReadAllBytes(path);
        int start = bytes is [_, _, _, _, _, _, 1, ..] ? 10 : 12;
        long length = bytes.Length < start ? int.MaxValue
            : start == 10 ? BinaryPrimitives.ReadUInt16LittleEndian(bytes[8..]) : BinaryPrimitives.ReadUInt32LittleEndian(bytes[8..]);
        string header = start + length <= bytes.Length ? TextLines.Decode(bytes.Slice(start, (int)length)) : throw Damaged();
        Match type = ValueType().Match(header);
        double[] values = Numbers(bytes[(start + (int)length)..], type.Groups["type"].Value, type.Groups["order"].Value == ">");

        // Sides of 1 change nothing. In C's order the last side runs fastest, which is the matrix turned over.
        long[] sides = [.. Shape().Match(header).Groups["side"].Captures.Select(side => long.Parse(side.Value, null)).Where(side => side != 1)];
        if (sides.Length > 2)
        {
            throw new InputException($"it is a NumPy array of {sides.Length} dimensions; save one recording, with a signal in each column");
        }

        long rows = sides.Length == 0 ? 1 : header.Contains("'fortran_order': True", StringComparison.Ordinal) ? sides[0] : sides[^1];
        return sides.Aggregate(1L, (count, side) => count * side) == values.Length ? new NamedArray("", "", (int)rows, values) : throw Damaged();
    }

    private static InputException Damaged() => new("it is a truncated or damaged NumPy file");

    private static double[] Numbers(ReadOnlySpan<byte> data, string type, bool isBigEndian) => type switch
    {
        "f8" => NamedArray.Widen<double>(data, isBigEndian),
        "f4" => NamedArray.Widen<float>(data, isBigEndian),
        "f2" => NamedArray.Widen<Half>(data, isBigEndian),
        "i8" => NamedArray.Widen<long>(data, isBigEndian),
        "i4" => NamedArray.Widen<int>(data, isBigEndian),
        "i2" => NamedArray.Widen<short>(data, isBigEndian),
        "i1" => NamedArray.Widen<sbyte>(data),
        "u8" => NamedArray.Widen<ulong>(data, isBigEndian),
        "u4" => NamedArray.Widen<uint>(data, isBigEndian),
        "u2" => NamedArray.Widen<ushort>(data, isBigEndian),
        "u1" => NamedArray.Widen<byte>(data),
        _ => throw new InputException("it is a NumPy file of objects, records, text or complex values; save a plain array of real numbers"),
    };

    [GeneratedRegex(@"'descr': *'(?<order>[<>|=])(?<type>\w+)'")]
    private static partial Regex ValueType();

    [GeneratedRegex(@"'shape': *\(( *(?<side>[0-9]{1,9})L? *(,|(?=\))))*\)")]
    private static partial Regex Shape();
}
