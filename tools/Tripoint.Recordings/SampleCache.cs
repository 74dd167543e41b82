using System.Collections;
using System.Runtime.InteropServices;

namespace Tripoint.Recordings;

/// <summary>Counts that are read from their file once, and after that from a temporary copy, which is far quicker and takes no memory.</summary>
internal sealed class SampleCache(IEnumerable<int> counts) : IEnumerable<int>, IDisposable
{
    private const int BlockLength = 16_384;

    private readonly TemporaryFile _copy = new(Path.GetTempFileName());
    private bool _isWhole;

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

    public void Dispose() => _copy.Dispose();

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
            yield return block;
        }
    }
}
