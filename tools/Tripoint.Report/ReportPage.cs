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

    /// <summary>Returns the results that it holds (<see cref="AnalysisJson.ToJsonOfStretch"/>): a day's are dear to make twice.</summary>
    public static JsonObject Write(Stream stream, string title, RecordingAnalysis analysis, IEnumerable<int> counts, bool isTrueScale)
    {
        Task<JsonObject> making = Cores.Start(analysis.ToJsonOfStretch);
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
        JsonObject results = making.GetAwaiter().GetResult();
        using (var json = new Utf8JsonWriter(stream))
        {
            WriteData(json, results, title, analysis, isTrueScale);
        }

        writer.Write($"</script>\n<script>{Resource("report.js")}</script>{template[1]}");
        return results;
    }

    private static void WriteData(Utf8JsonWriter json, JsonObject results, string title, RecordingAnalysis analysis, bool isTrueScale)
    {
        void WriteNumbers(string name, IEnumerable<double> values, int decimals)
        {
            json.WriteStartArray(name);
            foreach (double value in values)
            {
                json.WriteNumberValue(Math.Round(value, decimals));
            }

            json.WriteEndArray();
        }

        var own = new JsonObject
        {
            ["title"] = title,
            ["kind_titles"] = new JsonObject(Enum.GetValues<FindingKind>()
                .Select(kind => KeyValuePair.Create(kind.Name(), (JsonNode?)Words.Title(kind, analysis.Limits)))),
            ["is_true_scale"] = isTrueScale,
            ["chunk_samples"] = ChunkSamples,
            ["mv_per_step"] = MillivoltsPerStep,
            ["beat_kinds"] = string.Concat(analysis.Beats.Select(beat => (int)beat.Kind)),
            ["spectrum_step_hz"] = Spectrum.StepHz,
        };
        json.WriteStartObject();
        foreach ((string name, JsonNode? value) in results.Concat(own))
        {
            json.WritePropertyName(name);
            if (value is null)
            {
                json.WriteNullValue();
            }

            value?.WriteTo(json);
        }

        WriteNumbers("beats_s", analysis.Beats.Select(beat => beat.TimeS), 3);
        WriteNumbers("poor_s", analysis.PoorStretches.SelectMany(stretch => new[] { stretch.StartS, stretch.EndS }), 3);
        WriteNumbers("poincare_ms", analysis.Intervals.Successive().DistinctBy(pair => ((int)pair.FirstMs / 4, (int)pair.SecondMs / 4))
            .SelectMany(pair => new[] { pair.FirstMs, pair.SecondMs }), 0);
        WriteNumbers("spectrum", analysis.Spectrum?.Density ?? [], 1);
        json.WriteEndObject();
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
