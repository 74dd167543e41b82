using System.Globalization;
using System.Text.Json.Nodes;
using Tripoint.Analysis.Findings;

namespace Tripoint.Cli.Commands;

/// <summary>Prints the results of <c>analyze</c>, which are not rows, in each format.</summary>
internal static class AnalysisSummary
{
    /// <summary>The columns of the first release keep their places, and later ones follow them.</summary>
    private static readonly string[] Columns =
    [
        "duration_s", "poor_signal_s", "beat_count", "mean_bpm", "premature_atrial_beats", "premature_ventricular_beats",
            "standard_beat_segments",
        "standard_beat_correlation", "nn_intervals", "intervals_left_out", "mean_nn_ms", "sdnn_ms", "rmssd_ms", "pnn50_percent", "sd1_ms",
            "sd2_ms",
        "lf_ms2", "hf_ms2", "lf_hf_ratio", "dfa_alpha1", "mostly_left_out", "faint_signal_s", "fibrillation_s", "start_time",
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
        output.WriteLine(
            $"Length       {Duration((double)results["duration_s"]!)}, of which {Duration((double)results["poor_signal_s"]!)} is poor or missing"
            + (results["start_time"] is JsonNode start ? $"; from {start}" : ""));
        if ((double)results["faint_signal_s"]! > 0)
        {
            output.WriteLine(
                $"             {Duration((double)results["faint_signal_s"]!)} is strong enough for a rate, but too weak to show the rhythm");
        }

        output.WriteLine($"Beats        {results["beat_count"]}; mean rate {Number(results["mean_bpm"], " bpm", 0)}, "
            + $"lowest {Number(results["lowest_rate"]?["bpm"], "", 0)}, highest {Number(results["highest_rate"]?["bpm"], "", 0)}");
        output.WriteLine((bool)results["has_ecg"]!
            ? $"Early beats  {results["premature_atrial_beats"]} look atrial, {results["premature_ventricular_beats"]} look ventricular"
            : $"Early beats  {results["early_beats"]!.AsArray().Count}. Intervals alone cannot show their kind, fibrillation or flutter,\n"
                + "             nor tell a pause from beats that the strap missed.");

        ILookup<string, JsonNode> byKind = results["episodes"]!.AsArray().ToLookup(episode => (string)episode!["kind"]!, episode => episode!);
        output.WriteLine($"Episodes     {(byKind.Count == 0 ? "none seen" : "by kind; --format json and --html list each")}");
        foreach (string kind in Enum.GetValues<FindingKind>().Select(kind => new Finding(kind, 0, 0).Name).Where(byKind.Contains))
        {
            static double LengthS(JsonNode episode) => (double)episode["end_s"]! - (double)episode["start_s"]!;
            JsonNode longest = byKind[kind].MaxBy(LengthS)!;
            output.WriteLine(
                $"             {Describe(kind, results)}: {byKind[kind].Count()}, the longest {Duration(LengthS(longest))} at {Clock(longest["start_s"])}");
        }

        foreach (JsonNode? mark in results["marks"]!.AsArray())
        {
            output.WriteLine($"Felt         at {Clock(mark!["time_s"])}  {Terminal.Plain((string)mark["note"]!)}");
        }
    }

    private static void PrintVariability(JsonObject results, JsonObject hrv, TextWriter output)
    {
        output.WriteLine(
            $"Variability  from {hrv["nn_intervals"]} normal-to-normal intervals; {hrv["intervals_left_out"]} others left out (- is too little data)");
        if ((bool)hrv["mostly_left_out"]!)
        {
            output.WriteLine("             Most intervals were left out, so these figures mean little.");
        }

        output.WriteLine($"             mean NN {Number(hrv["mean_nn_ms"], " ms")}, SDNN {Number(hrv["sdnn_ms"], " ms")}, "
            + $"RMSSD {Number(hrv["rmssd_ms"], " ms")}, pNN50 {Number(hrv["pnn50_percent"], " %")}, DFA a1 {Number(hrv["dfa_alpha1"], "", 2)}");
        output.WriteLine($"             SD1 {Number(hrv["sd1_ms"], " ms")}, SD2 {Number(hrv["sd2_ms"], " ms")}, "
            + $"LF {Number(hrv["lf_ms2"], " ms2", 0)}, HF {Number(hrv["hf_ms2"], " ms2", 0)}, LF/HF {Number(hrv["lf_hf_ratio"], "", 2)}");
        if ((bool)results["has_ecg"]!)
        {
            output.WriteLine($"Usual beat   from {results["standard_beat_segments"]} segments"
                + (results.ContainsKey("standard_beat_correlation")
                    ? $"; correlation with the other recording's: {Number(results["standard_beat_correlation"], "", 3)}" : ""));
        }
    }

    private static string Describe(string kind, JsonObject results) => kind switch
    {
        "bradycardia" => $"slow rate, under {results["slow_limit_bpm"]} bpm",
        "tachycardia" => $"fast rate, over {results["fast_limit_bpm"]} bpm",
        "atrial-fibrillation" => "pattern like atrial fibrillation",
        "ventricular-flutter" => "pattern like ventricular flutter or fibrillation",
        _ => kind.Replace('-', ' '),
    };

    private static string Number(JsonNode? value, string unit, int decimals = 1) =>
        value is null ? "-" : ((double)value).ToString($"F{decimals}", CultureInfo.InvariantCulture) + unit;

    private static string Duration(double seconds) => (long)Math.Round(seconds) switch
    {
        < 10 => FormattableString.Invariant($"{seconds:0.0} s"),
        < 60 and long whole => $"{whole} s",
        < 3600 and long whole => $"{whole / 60} min {whole % 60} s",
        long whole => $"{whole / 3600} h {whole / 60 % 60} min",
    };

    private static string Clock(JsonNode? seconds)
    {
        long whole = (long)(double)seconds!;
        return $"{whole / 3600}:{whole / 60 % 60:00}:{whole % 60:00}";
    }
}
