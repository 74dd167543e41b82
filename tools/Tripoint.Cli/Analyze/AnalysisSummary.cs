using System.Globalization;
using System.Text.Json.Nodes;
using static Tripoint.Analysis.Summary.Words;

namespace Tripoint.Cli.Analyze;

/// <summary>Prints the results of <c>analyze</c>, which are not rows, in each format.</summary>
internal static class AnalysisSummary
{
    private const int LabelWidth = 13;
    private const int LineWidth = 110;
    private const int ListedMarks = 50;

    /// <summary>The columns of the first release keep their places, and later ones follow them.</summary>
    public static readonly string[] Columns =
    [
        "duration_s", "poor_signal_s", "beat_count", "mean_bpm", "premature_atrial_beats", "premature_ventricular_beats",
        "standard_beat_segments", "standard_beat_correlation", "nn_intervals", "intervals_left_out", "mean_nn_ms", "sdnn_ms", "rmssd_ms",
        "pnn50_percent", "sd1_ms", "sd2_ms", "lf_ms2", "hf_ms2", "lf_hf_ratio", "dfa_alpha1", "mostly_left_out", "faint_signal_s",
        "fibrillation_s", "start_time",
    ];

    public static void Print(JsonObject results, TextWriter output, Format format)
    {
        JsonObject hrv = results["hrv"]!.AsObject();
        if (format == Format.Json)
        {
            output.WriteLine(results.ToJsonString());
        }
        else if (format == Format.Csv)
        {
            Dictionary<string, JsonNode?> members = new(results.Concat(hrv));
            List<string> columns = [.. Columns.Where(members.ContainsKey)];
            IEnumerable<string> episodes = results["episodes"]!.AsArray()
                .Select(episode => $"{episode!["kind"]} {episode["start_s"]} {episode["end_s"]}");
            output.WriteLine(string.Join(',', [.. columns, "episodes"]));
            output.WriteLine(string.Join(',', [.. columns.Select(column => members[column]?.ToString()), string.Join(';', episodes)]));
        }
        else
        {
            PrintRhythm(results, output);
            PrintVariability(results, hrv, output);
            output.WriteLine();
            output.WriteLine("These are observations of a signal, not a diagnosis. Tripoint is not a medical device.");
        }
    }

    private static void PrintRhythm(JsonObject results, TextWriter output)
    {
        bool hasEcg = (bool)results["has_ecg"]!;
        double poorS = (double)results["poor_signal_s"]!;
        output.WriteLine($"Length       {Duration((double)results["duration_s"]!)}, of which {(poorS > 0 ? Duration(poorS) : "none")} is "
            + (hasEcg ? "poor or missing" : "missing") + (results["start_time"] is JsonNode start ? $"; from {start}" : "")
            + ((double)results["from_s"]! > 0 ? $"; analysed from {Clock(results["from_s"])}" : ""));
        output.WriteLine($"Beats        {results["beat_count"]}; mean rate {Number(results["mean_bpm"], " bpm", 0)}, "
            + $"lowest {Number(results["lowest_rate"]?["bpm"], "", 0)}, highest {Number(results["highest_rate"]?["bpm"], "", 0)}");
        string label = "Findings";
        foreach (JsonNode? line in results["summary"]!.AsArray())
        {
            PrintWrapped(output, label, $"{line!["title"]}: {line["text"]} {Clock(line["at_s"])}. {line["caution"]}");
            label = "";
        }

        label = "Notes";
        foreach (JsonNode? caveat in results["caveats"]!.AsArray())
        {
            PrintWrapped(output, label, (string)caveat!);
            label = "";
        }

        foreach (JsonNode? mark in results["marks"]!.AsArray().Take(ListedMarks))
        {
            output.WriteLine(
                $"{((bool)mark!["felt"]! ? "Felt" : "Mark"),-LabelWidth}at {Clock(mark["time_s"])}  {Terminal.Plain((string)mark["note"]!)}");
        }

        if (results["marks"]!.AsArray().Count - ListedMarks is > 0 and int more)
        {
            PrintWrapped(output, "", $"and {more} more, in the JSON and the report");
        }
    }

    private static void PrintVariability(JsonObject results, JsonObject hrv, TextWriter output)
    {
        output.WriteLine($"Variability  from {Counted((int)hrv["nn_intervals"]!, "normal-to-normal interval")}, with "
            + $"{hrv["intervals_left_out"]} left out (- is too little data)");
        if (hrv["caution"] is JsonNode caution)
        {
            PrintWrapped(output, "", (string)caution!);
        }

        output.WriteLine($"             mean NN {Number(hrv["mean_nn_ms"], " ms")}, SDNN {Number(hrv["sdnn_ms"], " ms")}, "
            + $"RMSSD {Number(hrv["rmssd_ms"], " ms")}, pNN50 {Number(hrv["pnn50_percent"], " %")}, DFA a1 {Number(hrv["dfa_alpha1"], "", 2)}");
        output.WriteLine($"             SD1 {Number(hrv["sd1_ms"], " ms")}, SD2 {Number(hrv["sd2_ms"], " ms")}, "
            + $"sample entropy {Number(hrv["sample_entropy"], "", 2)}");
        output.WriteLine($"             VLF {Number(hrv["vlf_ms2"], " ms2", 0)}, LF {Number(hrv["lf_ms2"], " ms2", 0)}, "
            + $"HF {Number(hrv["hf_ms2"], " ms2", 0)}, LF/HF {Number(hrv["lf_hf_ratio"], "", 2)}, LF {Number(hrv["lf_nu"], " n.u.", 0)}");
        if ((bool)results["has_ecg"]!)
        {
            output.WriteLine($"Usual beat   from {Counted((int)results["standard_beat_segments"]!, "segment")}; "
                + $"QRS {Number(results["qrs_ms"], " ms", 0)}"
                + (results.ContainsKey("standard_beat_correlation")
                    ? $"; correlation with the other recording's: {Number(results["standard_beat_correlation"], "", 3)}" : ""));
        }
    }

    private static void PrintWrapped(TextWriter output, string label, string text)
    {
        string line = label.PadRight(LabelWidth - 1);
        foreach (string word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length + word.Length >= LineWidth)
            {
                output.WriteLine(line);
                line = new string(' ', LabelWidth + 1);
            }

            line += " " + word;
        }

        output.WriteLine(line);
    }

    private static string Number(JsonNode? value, string unit, int decimals = 1) =>
        value is null ? "-" : ((double)value).ToString($"F{decimals}", CultureInfo.InvariantCulture) + unit;

    private static string Clock(JsonNode? seconds)
    {
        long whole = (long)(double)seconds!;
        return $"{whole / 3600}:{whole / 60 % 60:00}:{whole % 60:00}";
    }
}
