using System.IO.Compression;
using Tripoint.Detection;
using Tripoint.Recordings;

namespace Tripoint.Report;

/// <summary>The ECG as a report holds it: packed a minute at a time, so that the page unpacks only what is on view.</summary>
internal static class PackedEcg
{
    public const int ChunkSamples = 60 * Beat.SamplesPerSecond;
    public const double MillivoltsPerStep = 0.002;

    public static IEnumerable<string> Chunks(IEnumerable<int> counts) => SampleCache.Blocks(counts, ChunkSamples).MapOnCores(Pack);

    /// <summary>
    /// Differences as 16-bit steps, with the lowest value for a missing sample. The sign goes into the lowest bit, and all low bytes come
    /// before all high ones, which are then nearly all 0. That is deflated, in base 64.
    /// </summary>
    private static string Pack(int[] counts)
    {
        byte[] bytes = new byte[2 * counts.Length];
        int level = 0;
        for (int i = 0; i < counts.Length; i++)
        {
            int target = (int)Math.Round(counts[i] * (1 / Adc.CountsPerMillivolt / MillivoltsPerStep));
            int step = counts[i] == Adc.Missing ? short.MinValue : Math.Clamp(target - level, -short.MaxValue, short.MaxValue);
            level += counts[i] == Adc.Missing ? 0 : step;
            int folded = (step << 1) ^ (step >> 31);
            (bytes[i], bytes[counts.Length + i]) = ((byte)folded, (byte)(folded >> 8));
        }

        // Noise seldom repeats itself, so looking further back than the last byte would take long and gain little.
        using var packed = new MemoryStream(counts.Length);
        var options = new ZLibCompressionOptions { CompressionStrategy = ZLibCompressionStrategy.RunLengthEncoding };
        using (var deflate = new ZLibStream(packed, options, leaveOpen: true))
        {
            deflate.Write(bytes.AsSpan(0, counts.Length));
            deflate.Flush();
            deflate.Write(bytes.AsSpan(counts.Length));
        }

        return Convert.ToBase64String(packed.GetBuffer(), 0, (int)packed.Length);
    }
}
