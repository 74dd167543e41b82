using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Tripoint.Analysis;
using Tripoint.Analysis.Findings;
using Tripoint.Analysis.Summary;
using Tripoint.Analysis.Variability;
using Tripoint.Detection;
using Tripoint.Recordings;

namespace Tripoint.Report;

/// <summary>Writes the report: one HTML file that holds its script, its figures and the whole ECG. tools/web/src/report reads it.</summary>
internal static class ReportPage
{
    /// <summary>The ECG is packed a minute at a time, so that the page unpacks only what is on view.</summary>
    private const int ChunkSamples = 60 * Beat.SamplesPerSecond;

    private const double MillivoltsPerStep = 0.002;

    public static void Write(Stream stream, string title, RecordingAnalysis analysis, IEnumerable<int> counts, bool isTrueScale)
    {
        Task<JsonObject> data = Cores.Start(() => Describe(title, analysis, isTrueScale));
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), bufferSize: 1 << 15, leaveOpen: true);
        string[] template = Resource("report.html").Split("<!-- data -->");
        writer.Write(template[0].Replace("/* style */", Resource("report.css") + Resource("style.css"), StringComparison.Ordinal));
        foreach ((int index, string packed) in SampleCache.Blocks(counts, ChunkSamples).MapOnCores(Pack).Index())
        {
            Array.ForEach([$"<script type=\"text/plain\" id=\"ecg-{index}\">", packed, "</script>\n"], writer.Write);
        }

        // The serializer escapes < and &, so a file's name cannot close the element it stands in.
        writer.Write("<script type=\"application/json\" id=\"data\">");
        writer.Flush();
        using (var json = new Utf8JsonWriter(stream))
        {
            data.GetAwaiter().GetResult().WriteTo(json);
        }

        writer.Write("</script>\n");
        writer.Write($"<script>{Resource("report.js")}</script>{template[1]}");
    }

    private static JsonObject Describe(string title, RecordingAnalysis analysis, bool isTrueScale)
    {
        JsonObject data = analysis.ToJsonOfStretch();
        data["title"] = title;
        data["kind_titles"] = new JsonObject(Enum.GetValues<FindingKind>()
            .Select(kind => KeyValuePair.Create(kind.Name(), (JsonNode?)Words.Title(kind, analysis.Limits))));
        data["is_true_scale"] = isTrueScale;
        data["chunk_samples"] = ChunkSamples;
        data["mv_per_step"] = MillivoltsPerStep;
        data["beats_s"] = AnalysisJson.Numbers(analysis.Beats.Select(beat => beat.TimeS), 3);
        data["beat_kinds"] = string.Concat(analysis.Beats.Select(beat => (int)beat.Kind));
        data["poor_s"] = AnalysisJson.Numbers(analysis.PoorStretches.SelectMany(stretch => new[] { stretch.StartS, stretch.EndS }), 3);
        data["poincare_ms"] = AnalysisJson.Numbers(
            analysis.Intervals.Successive().DistinctBy(pair => ((int)pair.FirstMs / 4, (int)pair.SecondMs / 4))
                .SelectMany(pair => new[] { pair.FirstMs, pair.SecondMs }), 0);
        data["spectrum"] = AnalysisJson.Numbers(analysis.Spectrum?.Density ?? [], 1);
        data["spectrum_step_hz"] = Spectrum.StepHz;
        return data;
    }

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

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
