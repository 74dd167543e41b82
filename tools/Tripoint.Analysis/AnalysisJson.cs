using System.Text.Json.Nodes;
using Tripoint.Analysis.Findings;
using Tripoint.Analysis.Variability;
using Tripoint.Monitor.Rhythm;

namespace Tripoint.Analysis;

/// <summary>The JSON of <c>analyze</c>. Its fields are promised, so add to them and change none.</summary>
internal static class AnalysisJson
{
    public static JsonObject ToJson(this RecordingAnalysis analysis)
    {
        List<(double Bpm, double TimeS)> rates = [.. analysis.RunningRates()];
        int? Count(BeatKind kind) => analysis.HasEcg ? analysis.Beats.Count(beat => beat.Kind == kind) : null;
        double fibrillationS = analysis.Findings.Where(finding => finding.Kind == FindingKind.AtrialFibrillation)
            .Sum(finding => finding.EndS - finding.StartS);
        return new JsonObject
        {
            ["duration_s"] = Round(analysis.DurationS),
            ["start_time"] = analysis.Start,
            ["has_ecg"] = analysis.HasEcg,
            ["poor_signal_s"] = Round(analysis.PoorStretches.Sum(stretch => stretch.Ms) / 1000),
            ["faint_signal_s"] = Round(analysis.FaintS),
            ["fibrillation_s"] = analysis.HasEcg ? Round(fibrillationS) : null,
            ["beat_count"] = analysis.Beats.Count,
            ["mean_bpm"] = Round(60_000 / analysis.GoodIntervals.Average(interval => (double?)interval.Ms)),
            ["lowest_rate"] = rates.Count == 0 ? null : Rate(rates.Min()),
            ["highest_rate"] = rates.Count == 0 ? null : Rate(rates.Max()),
            ["slow_limit_bpm"] = analysis.Limits.SlowBpm,
            ["fast_limit_bpm"] = analysis.Limits.FastBpm,
            ["premature_atrial_beats"] = Count(BeatKind.PrematureAtrial),
            ["premature_ventricular_beats"] = Count(BeatKind.PrematureVentricular),
            ["hrv"] = Measures(analysis.Hrv),
            ["hrv_over_time"] = new JsonArray([.. Hrv.OverTime(analysis.Intervals, analysis.DurationS).Select(window => new JsonObject
            {
                ["start_s"] = window.Span.StartS,
                ["end_s"] = window.Span.EndS,
                ["sdnn_ms"] = Round(window.Hrv?.SdnnMs),
                ["rmssd_ms"] = Round(window.Hrv?.RmssdMs),
                ["dfa_alpha1"] = Round(window.Hrv?.DfaAlpha1),
            })]),
            ["episodes"] = new JsonArray([.. analysis.Findings.Select(finding => new JsonObject
            {
                ["kind"] = finding.Name,
                ["start_s"] = Round(finding.StartS),
                ["end_s"] = Round(finding.EndS),
                ["early_beats"] = finding.EarlyBeats,
            })]),
            ["early_beats"] = new JsonArray([.. analysis.Beats.Where(beat => EarlyKind(beat.Kind, analysis.HasEcg) is not null)
                .Select(beat => new JsonObject { ["time_s"] = Round(beat.TimeS), ["kind"] = EarlyKind(beat.Kind, analysis.HasEcg) })]),
            ["marks"] = new JsonArray(
                [.. analysis.Marks.Select(mark => new JsonObject { ["time_s"] = Round(mark.TimeS), ["note"] = mark.Note })]),
            ["standard_beat"] = Numbers(analysis.StandardBeat.Mean, 4),
            ["standard_beat_spread"] = Numbers(analysis.StandardBeat.Spread, 4),
            ["standard_beat_segments"] = analysis.StandardBeat.Segments,
        };
    }

    public static JsonArray Numbers(IEnumerable<double> values, int decimals) =>
        [.. values.Select(value => (JsonNode)Math.Round(value, decimals))];

    private static string? EarlyKind(BeatKind kind, bool hasEcg) => kind switch
    {
        BeatKind.PrematureAtrial => "atrial",
        BeatKind.PrematureVentricular => "ventricular",
        BeatKind.Unknown when !hasEcg => "unknown",
        _ => null,
    };

    private static JsonObject Rate((double Bpm, double TimeS) rate) => new() { ["bpm"] = Round(rate.Bpm), ["time_s"] = Round(rate.TimeS) };

    private static JsonObject Measures(Hrv hrv) => new()
    {
        ["nn_intervals"] = hrv.NnIntervals,
        ["intervals_left_out"] = hrv.IntervalsLeftOut,
        ["mean_nn_ms"] = Round(hrv.MeanNnMs),
        ["sdnn_ms"] = Round(hrv.SdnnMs),
        ["rmssd_ms"] = Round(hrv.RmssdMs),
        ["pnn50_percent"] = Round(hrv.Pnn50Percent),
        ["sd1_ms"] = Round(hrv.Sd1Ms),
        ["sd2_ms"] = Round(hrv.Sd2Ms),
        ["lf_ms2"] = Round(hrv.LfMs2),
        ["hf_ms2"] = Round(hrv.HfMs2),
        ["lf_hf_ratio"] = Round(hrv.LfHfRatio),
        ["dfa_alpha1"] = Round(hrv.DfaAlpha1),
        ["mostly_left_out"] = hrv.IntervalsLeftOut > hrv.NnIntervals,
    };

    private static double? Round(double? value) => value is double known ? Math.Round(known, 3) : null;
}
