using System.Text.Json.Nodes;

namespace Tripoint.Cli.Commands;

/// <summary>Prints the results of <c>analyze</c>, which are not rows, in each format.</summary>
internal static class AnalysisSummary
{
    private const int EpisodesListed = 20;

    public static void Print(JsonObject results, TextWriter output, Format format)
    {
        JsonObject hrv = results["hrv"]!.AsObject();
        if (format == Format.Json)
        {
            output.WriteLine(results.ToJsonString());
        }
        else if (format == Format.Csv)
        {
            List<KeyValuePair<string, JsonNode?>> scalars = [.. results.Concat(hrv).Where(member => member.Value is null or JsonValue)];
            output.WriteLine(string.Join(',', scalars.Select(member => member.Key)));
            output.WriteLine(string.Join(',', scalars.Select(member => member.Value?.ToJsonString())));
        }
        else
        {
            PrintForReading(results, hrv, output);
        }
    }

    private static void PrintForReading(JsonObject results, JsonObject hrv, TextWriter output)
    {
        output.WriteLine($"Length       {Clock(results["duration_s"])}, of which {Clock(results["poor_signal_s"])} is poor or missing");
        if ((double)results["faint_signal_s"]! > 0)
        {
            output.WriteLine($"             {Clock(results["faint_signal_s"])} is strong enough for a rate, but too weak to show the rhythm");
        }

        output.WriteLine($"Beats        {results["beat_count"]}, mean rate {Number(results["mean_bpm"], " bpm")}");
        output.WriteLine(
            $"Early beats  {results["premature_atrial_beats"]} look atrial, {results["premature_ventricular_beats"]} look ventricular");
        output.WriteLine(
            $"Variability  from {hrv["nn_intervals"]} normal-to-normal intervals; {hrv["intervals_left_out"]} others left out (- is too little data)");
        output.WriteLine($"             mean NN {Number(hrv["mean_nn_ms"], " ms")}, SDNN {Number(hrv["sdnn_ms"], " ms")}, "
            + $"RMSSD {Number(hrv["rmssd_ms"], " ms")}, pNN50 {Number(hrv["pnn50_percent"], " %")}");
        output.WriteLine($"             SD1 {Number(hrv["sd1_ms"], " ms")}, SD2 {Number(hrv["sd2_ms"], " ms")}, "
            + $"LF {Number(hrv["lf_ms2"], " ms2")}, HF {Number(hrv["hf_ms2"], " ms2")}, LF/HF {Number(hrv["lf_hf_ratio"], "", 2)}");
        output.WriteLine($"Usual beat   from {results["standard_beat_segments"]} segments"
            + (results.ContainsKey("standard_beat_correlation")
                ? $"; correlation with the other recording's: {Number(results["standard_beat_correlation"], "", 3)}" : ""));

        JsonArray episodes = results["episodes"]!.AsArray();
        output.WriteLine($"Episodes     {(episodes.Count == 0 ? "none seen" : episodes.Count)}");
        foreach (JsonNode? episode in episodes.Take(EpisodesListed))
        {
            output.WriteLine($"             {Clock(episode!["start_s"])} to {Clock(episode["end_s"])}  {Describe((string)episode["kind"]!)}");
        }

        if (episodes.Count > EpisodesListed)
        {
            output.WriteLine($"             and {episodes.Count - EpisodesListed} more; --format json and --html list them all");
        }

        output.WriteLine();
        output.WriteLine("These are observations of a signal, not a diagnosis. Tripoint is not a medical device.");
    }

    private static string Describe(string kind) => kind switch
    {
        "bradycardia" => "slow rate, under 60 bpm",
        "tachycardia" => "fast rate, over 90 bpm",
        "irregular-rhythm" => "irregular rhythm",
        "atrial-fibrillation" => "pattern like atrial fibrillation",
        _ => kind,
    };

    private static string Number(JsonNode? value, string unit, int decimals = 1) =>
        value is null ? "-" : ((double)value).ToString($"F{decimals}", System.Globalization.CultureInfo.InvariantCulture) + unit;

    private static string Clock(JsonNode? seconds)
    {
        long whole = (long)(double)seconds!;
        return $"{whole / 3600}:{whole / 60 % 60:00}:{whole % 60:00}";
    }
}
