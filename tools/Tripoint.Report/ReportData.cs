using System.Text.Json;
using System.Text.Json.Nodes;
using Tripoint.Analysis;
using Tripoint.Analysis.Findings;
using Tripoint.Analysis.Summary;
using Tripoint.Analysis.Variability;

namespace Tripoint.Report;

/// <summary>What a report draws: the results of <c>analyze</c>, and the series behind them. tools/web/src/report/data.ts reads it.</summary>
internal sealed record ReportData(string Title, RecordingAnalysis Analysis, JsonObject Results, bool IsTrueScale)
{
    public void WriteTo(Utf8JsonWriter json)
    {
        var own = new JsonObject
        {
            ["title"] = Title,
            ["kind_titles"] = new JsonObject(Enum.GetValues<FindingKind>()
                .Select(kind => KeyValuePair.Create(kind.Name(), (JsonNode?)Words.Title(kind, Analysis.Limits)))),
            ["is_true_scale"] = IsTrueScale,
            ["chunk_samples"] = PackedEcg.ChunkSamples,
            ["mv_per_step"] = PackedEcg.MillivoltsPerStep,
            ["beat_kinds"] = string.Concat(Analysis.Beats.Select(beat => (char)('0' + (int)beat.Kind))),
            ["spectrum_step_hz"] = Spectrum.StepHz,
        };
        json.WriteStartObject();
        foreach ((string name, JsonNode? value) in Results.Concat(own))
        {
            json.WritePropertyName(name);
            if (value is null)
            {
                json.WriteNullValue();
            }

            value?.WriteTo(json);
        }

        json.WriteNumbers("beats_s", Analysis.Beats.Select(beat => beat.TimeS), 3);
        json.WriteNumbers("corrected_s", Analysis.Beats.Where(beat => beat.IsCorrected).Select(beat => beat.TimeS), 3);
        json.WriteNumbers("poor_s", Analysis.PoorStretches.SelectMany(stretch => new[] { stretch.StartS, stretch.EndS }), 3);
        json.WriteNumbers("poincare_ms", Analysis.Intervals.Successive().DistinctBy(pair => ((int)pair.FirstMs / 4, (int)pair.SecondMs / 4))
            .SelectMany(pair => new[] { pair.FirstMs, pair.SecondMs }), 0);
        json.WriteNumbers("spectrum", Analysis.Spectrum?.Density ?? [], 1);
        json.WriteEndObject();
    }
}
