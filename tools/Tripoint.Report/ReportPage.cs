using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Tripoint.Analysis;
using Tripoint.Recordings;

namespace Tripoint.Report;

/// <summary>Writes the report: one HTML file that holds its script, its figures and the whole ECG. tools/web/src/report reads it.</summary>
internal static class ReportPage
{
    /// <summary>Returns the results that it holds (<see cref="AnalysisJson.ToJsonOfStretch"/>): a day's are dear to make twice.</summary>
    public static JsonObject Write(Stream stream, string title, RecordingAnalysis analysis, IEnumerable<int> counts, bool isTrueScale)
    {
        Task<JsonObject> making = Cores.Start(analysis.ToJsonOfStretch);
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), bufferSize: 1 << 15, leaveOpen: true);
        string[] template = Resource("report.html").Split("<!-- data -->");
        writer.Write(template[0].Replace("/* style */", Resource("report.css") + Resource("style.css"), StringComparison.Ordinal));
        foreach ((int index, string packed) in PackedEcg.Chunks(counts).Index())
        {
            Array.ForEach([$"<script type=\"text/plain\" id=\"ecg-{index}\">", packed, "</script>\n"], writer.Write);
        }

        // The serializer escapes < and &, so a file's name cannot close the element it stands in.
        writer.Write("<script type=\"application/json\" id=\"data\">");
        writer.Flush();
        JsonObject results = making.GetAwaiter().GetResult();
        using (var json = new Utf8JsonWriter(stream))
        {
            new ReportData(title, analysis, results, isTrueScale).WriteTo(json);
        }

        writer.Write($"</script>\n<script>{Resource("report.js")}</script>{template[1]}");
        return results;
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
