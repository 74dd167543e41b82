using System.Text.Json.Nodes;
using Tripoint.Analysis.Corrections;
using Tripoint.Analysis.Findings;
using Tripoint.Analysis.Shapes;
using Tripoint.Analysis.Summary;
using Tripoint.Analysis.Variability;
using Tripoint.Monitor.Rhythm;

namespace Tripoint.Analysis;

/// <summary>The JSON of <c>analyze</c>. Its fields are promised, so add to them and change none.</summary>
internal static class AnalysisJson
{
    /// <summary>The members that are moments, and not lengths of time.</summary>
    private static readonly string[] Moments = ["time_s", "start_s", "end_s", "at_s", "example_s"];

    /// <summary>With times from the recording's first sample.</summary>
    public static JsonObject ToJson(this RecordingAnalysis analysis) => analysis.ToJsonOfStretch().Retime(analysis.FromS);

    /// <summary>Makes the times of a stretch's results those of the recording, in place.</summary>
    public static JsonObject Retime(this JsonObject json, double fromS)
    {
        foreach (JsonObject part in json.SelectMany(member => member.Value is JsonArray rows ? rows.ToArray() : [member.Value])
            .OfType<JsonObject>().Where(_ => fromS > 0))
        {
            Array.ForEach(Array.FindAll(Moments, part.ContainsKey), name => part[name] = Round((double?)part[name] + fromS));
        }

        return json;
    }

    /// <summary>With times from the start of the stretch.</summary>
    public static JsonObject ToJsonOfStretch(this RecordingAnalysis analysis)
    {
        List<(double Bpm, double TimeS)> rates = analysis.RunningRates();
        int? Count(BeatKind kind) => analysis.HasEcg ? analysis.Beats.Count(beat => beat.Kind == kind) : null;
        return new JsonObject
        {
            ["duration_s"] = Round(analysis.DurationS),
            ["start_time"] = analysis.Start,
            ["has_ecg"] = analysis.HasEcg,
            ["poor_signal_s"] = Round(analysis.PoorStretches.TotalS()),
            ["faint_signal_s"] = Round(analysis.FaintS),
            ["fibrillation_s"] = Round(analysis.Findings.SpansOf(FindingKind.AtrialFibrillation).TotalS()),
            ["judged_s"] = Round(analysis.Judged.TotalS()),
            ["beat_count"] = analysis.Beats.Count,
            ["mean_bpm"] = Round(60_000 / analysis.GoodIntervals.Average(interval => (double?)interval.Ms)),
            ["lowest_rate"] = rates.Count == 0 ? null : Rate(rates.Min()),
            ["highest_rate"] = rates.Count == 0 ? null : Rate(rates.Max()),
            ["slow_limit_bpm"] = analysis.Limits.SlowBpm,
            ["fast_limit_bpm"] = analysis.Limits.FastBpm,
            ["premature_atrial_beats"] = Count(BeatKind.PrematureAtrial),
            ["premature_ventricular_beats"] = Count(BeatKind.PrematureVentricular),
            ["hrv"] = Measures(analysis.Hrv, Caveats.OfVariability(analysis)),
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
                ["rate_bpm"] = Round(finding.RateBpm),
                ["continues"] = finding.Continues,
            })]),
            ["early_beats"] = new JsonArray([.. analysis.Beats.Where(beat => analysis.EarlyKindOf(beat) is not null)
                .Select(beat => new JsonObject { ["time_s"] = Round(beat.TimeS), ["kind"] = analysis.EarlyKindOf(beat) })]),
            ["marks"] = new JsonArray(
                [.. analysis.Marks.Select(mark => new JsonObject { ["time_s"] = Round(mark.TimeS), ["note"] = mark.Note, ["felt"] = mark.IsFelt })]),
            ["standard_beat"] = Numbers(analysis.StandardBeat.Mean, 4),
            ["standard_beat_spread"] = Numbers(analysis.StandardBeat.Spread, 4),
            ["standard_beat_segments"] = analysis.StandardBeat.Segments,
            ["summary"] = new JsonArray([.. Observations.Of(analysis).Select(Line)]),
            ["caveats"] = new JsonArray([.. Caveats.OfRhythm(analysis).Select(caveat => (JsonNode)caveat)]),
            ["hours"] = new JsonArray([.. Hour.Of(analysis, rates).Select(hour => Row(hour, analysis.HasEcg))]),
            ["beat_families"] = new JsonArray([.. analysis.Families.Select(Family)]),
            ["qrs_ms"] = analysis.NormalFamily?.Mean.QrsMs,
            ["version"] = typeof(AnalysisJson).Assembly.GetName().Version!.ToString(3),
            ["source"] = analysis.Source,
            ["location"] = analysis.HasEcg ? analysis.IsHead ? "head" : "chest" : null,
            ["from_s"] = analysis.FromS,
            ["corrections"] = analysis.Corrections is not CorrectionCounts counts ? null : new JsonObject
            {
                ["beats_added"] = counts.Added,
                ["beats_removed"] = counts.Removed,
                ["beats_retyped"] = counts.Retyped,
                ["left_out_s"] = Round(counts.LeftOutS),
            },
        };
    }

    private static JsonArray Numbers(IEnumerable<double> values, int decimals) =>
        [.. values.Select(value => (JsonNode)Math.Round(value, decimals))];

    private static JsonObject Line(Observation line) =>
        new() { ["kind"] = line.Kind, ["title"] = line.Title, ["text"] = line.Text, ["at_s"] = Round(line.AtS), ["caution"] = line.Caution };

    private static JsonObject Row(Hour hour, bool hasEcg) => new()
    {
        ["start_s"] = Round(hour.Span.StartS),
        ["end_s"] = Round(hour.Span.EndS),
        ["judged_s"] = Round(hour.JudgedS),
        ["beats"] = hour.Beats,
        ["mean_bpm"] = Round(hour.MeanBpm),
        ["lowest_bpm"] = Round(hour.LowestBpm),
        ["highest_bpm"] = Round(hour.HighestBpm),
        ["early_beats"] = hour.EarlyBeats,
        ["ventricular_beats"] = hasEcg ? hour.VentricularBeats : null,
        ["atrial_beats"] = hasEcg ? hour.AtrialBeats : null,
        ["pauses"] = hour.Pauses,
        ["fibrillation_s"] = Round(hour.FibrillationS),
        ["sdnn_ms"] = Round(hour.Hrv.SdnnMs),
        ["rmssd_ms"] = Round(hour.Hrv.RmssdMs),
    };

    private static JsonObject Family(DrawnFamily family)
    {
        MeanBeat mean = family.Mean;
        static double? Ms(int? sample) => (sample - MeanBeat.Before) * MeanBeat.StepMs;
        return new()
        {
            ["kind"] = family.Kind switch { BeatKind.PrematureAtrial => "atrial", BeatKind.PrematureVentricular => "ventricular", _ => "normal" },
            ["beats"] = family.Beats,
            ["example_s"] = Round(family.ExampleS),
            ["first_ms"] = Ms(0),
            ["step_ms"] = MeanBeat.StepMs,
            ["qrs_onset_ms"] = Ms(mean.Qrs?.Onset),
            ["qrs_offset_ms"] = Ms(mean.Qrs?.Offset),
            ["mean_mv"] = Numbers(mean.Millivolts, 4),
        };
    }

    private static JsonObject Rate((double Bpm, double TimeS) rate) => new() { ["bpm"] = Round(rate.Bpm), ["time_s"] = Round(rate.TimeS) };

    private static JsonObject Measures(Hrv hrv, string? caution) => new()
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
        ["vlf_ms2"] = Round(hrv.VlfMs2),
        ["lf_nu"] = Round(hrv.LfNu),
        ["hf_nu"] = Round(hrv.HfNu),
        ["sample_entropy"] = Round(hrv.SampleEntropy),
        ["caution"] = caution,
    };

    private static double? Round(double? value) => value is double known ? Math.Round(known, 3) : null;
}
