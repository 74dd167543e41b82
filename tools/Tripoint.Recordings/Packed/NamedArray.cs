using System.Numerics;
using System.Runtime.InteropServices;

namespace Tripoint.Recordings.Packed;

/// <summary>A real matrix. <paramref name="Values"/> runs down the columns.</summary>
/// <param name="Parent">The structures or cells that hold it, such as "session.ecg", or nothing.</param>
/// <param name="Name">Its own name.</param>
/// <param name="Rows">How many values a column has.</param>
/// <param name="Values">All of them.</param>
internal sealed record NamedArray(string Parent, string Name, int Rows, double[] Values)
{
    /// <summary>A matrix has its samples along its longer side.</summary>
    public int Length => Rows <= 0 ? 0 : Math.Max(Rows, Values.Length / Rows);

    public int Leads => Length == 0 ? 0 : Values.Length / Length;

    public double At(int lead, int sample) => Values[Rows == Length ? lead * Length + sample : sample * Rows + lead];

    /// <summary>Little-endian numbers of any type, or big-endian ones.</summary>
    public static double[] Widen<T>(ReadOnlySpan<byte> data, bool isBigEndian = false)
        where T : struct, INumber<T>
    {
        byte[] bytes = data.ToArray();
        for (int at = 0, size = Marshal.SizeOf<T>(); isBigEndian && at + size <= bytes.Length; at += size)
        {
            Array.Reverse(bytes, at, size);
        }

        return Array.ConvertAll(MemoryMarshal.Cast<byte, T>(bytes.AsSpan()).ToArray(), double.CreateChecked);
    }
}
