using System.Collections;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Tripoint.Recordings;

/// <summary>Counts that are read from their file once, and after that from a temporary copy, which is far quicker and takes no memory.</summary>
internal sealed class SampleCache(IEnumerable<int> counts) : IEnumerable<int>, IDisposable
{
    private const int BlockLength = 16_384;

    private readonly TemporaryFile _copy = new(Path.GetTempFileName());
    private SafeFileHandle? _handle;
    private bool _isWhole;

    /// <summary>Is told what share of the copy has been read, each time that it is.</summary>
    public Action<double>? OnRereading { get; set; }

    /// <summary>Any counts in blocks of one length, but for the last.</summary>
    public static IEnumerable<int[]> Blocks(IEnumerable<int> counts, int length) =>
        counts is SampleCache { _isWhole: true } cache ? cache.ReadCopy(length) : counts.Chunk(length);

    public IEnumerator<int> GetEnumerator()
    {
        foreach (int[] block in _isWhole ? ReadCopy(BlockLength) : Copy().Ahead(blockLength: 4))
        {
            foreach (int sample in block)
            {
                yield return sample;
            }
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Some of the counts, once all have been read. Near the end there are fewer.</summary>
    public int[] Read(long first, int count)
    {
        _handle ??= File.OpenHandle(_copy.Path);
        int[] block = new int[count];
        int read = RandomAccess.Read(_handle, MemoryMarshal.AsBytes(block.AsSpan()), first * sizeof(int)) / sizeof(int);
        return read == count ? block : block[..read];
    }

    public void Dispose()
    {
        _handle?.Dispose();
        _copy.Dispose();
    }

    private IEnumerable<int[]> Copy()
    {
        using (FileStream stream = File.Create(_copy.Path))
        {
            foreach (int[] block in counts.Chunk(BlockLength))
            {
                stream.Write(MemoryMarshal.AsBytes(block.AsSpan()));
                yield return block;
            }
        }

        _isWhole = true;
    }

    private IEnumerable<int[]> ReadCopy(int length)
    {
        using FileStream stream = File.OpenRead(_copy.Path);
        for (long left = stream.Length / sizeof(int); left > 0; left -= length)
        {
            int[] block = new int[Math.Min(left, length)];
            stream.ReadExactly(MemoryMarshal.AsBytes(block.AsSpan()));
            OnRereading?.Invoke((double)stream.Position / stream.Length);
            yield return block;
        }
    }
}
