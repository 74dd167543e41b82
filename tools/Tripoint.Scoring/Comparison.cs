using Tripoint.Detectors;

namespace Tripoint.Scoring;

/// <summary><paramref name="InstructionsPerSample"/> is null for a detector that runs only on the host.</summary>
internal sealed record ComparisonRow(BeatScore Score, double? InstructionsPerSample);

/// <summary>Every detector's score over the same records, added a record at a time.</summary>
internal sealed class Comparison(bool isHead)
{
    private readonly List<(DetectorEntry Entry, List<BeatScore> Scores, InstructionCost? Cost)> _runs =
        [.. (isHead ? DetectorCatalog.ForHead : DetectorCatalog.All)
            .Select(entry => (entry, new List<BeatScore>(), entry.Create is null ? null : new InstructionCost(entry.Name, isHead)))];

    public IEnumerable<ComparisonRow> Rows =>
        _runs.Select(run => new ComparisonRow(BeatScore.Total(run.Entry.Name, run.Scores), run.Cost?.PerSample));

    public void Add(LabelledRecord record, Func<int[], string, IEnumerable<int>> watch) => Parallel.ForEach(_runs, run =>
    {
        run.Scores.Add(BeatScore.Of(record.Name, record.Labels, run.Entry.Run(watch(record.Counts, run.Entry.Name), record.LookAheadS)));
        run.Cost?.Add(record.Counts);
    });
}
