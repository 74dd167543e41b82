using Tripoint.Analysis.Rhythm;
using Tripoint.Detectors;
using Tripoint.Il;
using Tripoint.Scoring;

namespace Tripoint.Bench;

/// <summary>Executed IL instructions a sample, by stage, beside Pan-Tompkins.</summary>
internal static class CostBench
{
    private static readonly (string Stage, string[] Classes)[] Stages =
    [
        ("Filter, derivative, thresholds", ["LobeFinder", "TripointDetector"]),
        ("Three points and surroundings", ["ComplexMeter", "ShapeStage"]),
        ("Learned templates", ["BeatTemplates"]),
        ("Screen and shape networks", ["ScreenNetwork", "ShapeNetwork", "FittedClassifiers"]),
        ("Whitening and matching", ["Whitener", "TemplateMatcher", "Tracker", "PeakMeter", "PeakNetwork"]),
        ("Chains and verdict", ["ChainSearch", "PeakLog", "Verdict", "VerdictNetwork"]),
        ("Quality", ["QualityMeter", "QualityNetwork", "HeartPresence", "OverloadWatch"]),
        ("Timing and reporting", ["BeatReporter", "PeakFinder"]),
    ];

    public static void Run(Databases data)
    {
        LabelledRecord[][] sets = [data["mitdb"], data["nstdb"]];
        InstructionCost[] ours = [.. sets.Select(records => Measure(DetectorCatalog.DefaultName, records))];
        InstructionCost[] yardstick = [.. sets.Select(records => Measure("pan-tompkins", records))];
        double Share(InstructionCost cost, Func<string, bool> isIn) =>
            (double)cost.ByClass.Where(entry => isIn(entry.Key.Split('.')[^1])).Sum(entry => entry.Value) / cost.Samples;

        Markdown.Heading("IL instructions a sample", "mitdb", "nstdb");
        foreach ((string stage, string[] classes) in Stages)
        {
            Markdown.Row([stage, .. ours.Select(cost => $"{Share(cost, classes.Contains):0.0}")]);
        }

        Markdown.Row(["Levels, rhythm memory, arithmetic",
            .. ours.Select(cost => $"{Share(cost, name => !Stages.Any(stage => stage.Classes.Contains(name))):0.0}")]);
        Markdown.Row(["**tripoint**", .. ours.Select(cost => $"**{cost.PerSample:0.0}**")]);
        Markdown.Row(["pan-tompkins", .. yardstick.Select(cost => $"{cost.PerSample:0.0}")]);
        Markdown.Row(["Ratio", .. ours.Zip(yardstick, (cost, other) => $"{cost.PerSample / other.PerSample:0.000}")]);
        Markdown.Row(["tripoint's worst second, in all", .. ours.Select(cost => $"{cost.WorstSecond:N0}")]);
        Markdown.Row(["Rhythm monitor, apart from the detector", .. sets.Select(records => $"{RhythmPerSample(records):0.0}")]);
    }

    public static InstructionCost Measure(string detector, IEnumerable<LabelledRecord> records, bool isHead = false)
    {
        var cost = new InstructionCost(detector, isHead);
        foreach (LabelledRecord record in records)
        {
            cost.Add(record.Counts);
        }

        return cost;
    }

    public static double RhythmPerSample(IEnumerable<LabelledRecord> records) =>
        new MeteredContext().Call<double>(CountRhythm, records.Select(record => record.Counts).ToList());

    private static double CountRhythm(List<int[]> recordings)
    {
        recordings.ForEach(counts => RhythmAnalysis.Run(counts));
        long instructions = InstructionCounter.Snapshot().Where(entry => entry.Key.StartsWith("Tripoint.Monitor.", StringComparison.Ordinal))
            .Sum(entry => entry.Value);
        return (double)instructions / recordings.Sum(counts => (long)counts.Length);
    }
}
