using Tripoint.Recordings;
using Tripoint.Scoring;

namespace Tripoint.Bench;

/// <summary>How exact the intervals are that the sensor trusts, and so sends.</summary>
internal static class IntervalBench
{
    public static void Run(Databases data)
    {
        Markdown.Heading("Records", "Trusted intervals", "Over 20 ms out, %", "Error of RMSSD, median (ms)");
        foreach ((string name, string suffix) in new[] { ("qtdb", ""), ("exercise", ""), ("mitdb", ""), ("nstdb", "e12"), ("nstdb", "e06"),
            ("nstdb", "e00") })
        {
            (int count, double? outPercent, double? rmssdErrorMs) =
                Score(data[name].Where(record => record.Name.EndsWith(suffix, StringComparison.Ordinal)));
            Markdown.Row(suffix.Length == 0 ? name
                : $"{name} at {int.Parse(suffix.AsSpan(1), null)} dB", $"{count:N0}", $"{outPercent:0.00}", $"{rmssdErrorMs:0.0}");
        }
    }

    /// <summary>Over trusted intervals whose two beats match neighbouring labels. RMSSD is taken over those between normal beats.</summary>
    public static (int Count, double? OutPercent, double? RmssdErrorMs) Score(IEnumerable<LabelledRecord> records)
    {
        List<List<Pair>> paired = [.. records.AsParallel().Select(PairIntervals)];
        List<Pair> all = [.. paired.SelectMany(pairs => pairs)];
        return (all.Count, Statistics.Percent(all.Count(pair => Math.Abs(pair.FoundMs - pair.TrueMs) > 20), all.Count),
            paired.Select(pairs => Math.Abs(Rmssd(pairs, pair => pair.FoundMs) - Rmssd(pairs, pair => pair.TrueMs))).Where(double.IsFinite)
                .Percentile(50));
    }

    private static double Rmssd(List<Pair> pairs, Func<Pair, double> ms) => Math.Sqrt(pairs.Zip(pairs.Skip(1))
        .Where(step => step.Second.Label == step.First.Label + 1 && step.First.IsNormal && step.Second.IsNormal)
        .Select(step => Math.Pow(ms(step.Second) - ms(step.First), 2)).DefaultIfEmpty(double.NaN).Average());

    private static List<Pair> PairIntervals(LabelledRecord record)
    {
        List<DetectedBeat> beats = [.. DetectorFeed.RunDefault(record.Counts)];
        var labels = record.Labels.Beats;
        List<(int Label, int Found)> matches =
            BeatMatcher.Match([.. labels.Select(label => label.TimeS)], [.. beats.Select(beat => beat.TimeS)]);
        return [.. matches.Where((match, i) => i > 0 && matches[i - 1] == (match.Label - 1, match.Found - 1))
            .Where(match => beats[match.Found].IsTrusted && beats[match.Found].EndsIntervalFrom(beats[match.Found - 1]))
            .Select(match => new Pair(
                match.Label,
                1000 * (labels[match.Label].TimeS - labels[match.Label - 1].TimeS),
                1000 * (beats[match.Found].TimeS - beats[match.Found - 1].TimeS),
                Labels.SinusSymbols.Contains(labels[match.Label].Symbol) && Labels.SinusSymbols.Contains(labels[match.Label - 1].Symbol)))];
    }

    private sealed record Pair(int Label, double TrueMs, double FoundMs, bool IsNormal);
}
