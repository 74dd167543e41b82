using Tripoint.Recordings;

namespace Tripoint.Scoring;

/// <summary>How a detector did on one record, or on several together. The lists are in milliseconds.</summary>
/// <param name="Name">The record, or the group.</param>
/// <param name="Tally">The counts.</param>
/// <param name="TimingErrorsMs">Each matched beat's distance from its label.</param>
/// <param name="RrErrorsMs">The error of each interval whose two beats are matched and neighbours on both sides.</param>
/// <param name="DelaysMs">The time from each beat to its report.</param>
internal sealed record BeatScore(
    string Name, Tally Tally, IReadOnlyList<double> TimingErrorsMs, IReadOnlyList<double> RrErrorsMs, IReadOnlyList<double> DelaysMs)
{
    public static BeatScore Of(string name, Labels labels, IEnumerable<DetectedBeat> detected)
    {
        List<DetectedBeat> beats = [.. detected.Where(beat => !labels.IsLeftOut(beat.TimeS))];
        List<(int Label, int Found)> pairs = BeatMatcher.Match(
            [.. labels.Beats.Select(label => label.TimeS)], [.. beats.Select(beat => beat.TimeS)]);
        double ErrorMs((int Label, int Found) pair) => 1000 * (beats[pair.Found].TimeS - labels.Beats[pair.Label].TimeS);

        return new BeatScore(
            name,
            new Tally(pairs.Count, labels.Beats.Count - pairs.Count, beats.Count - pairs.Count),
            [.. pairs.Select(pair => Math.Abs(ErrorMs(pair)))],
            [.. pairs.Zip(pairs.Skip(1))
                .Where(step => step.Second == (step.First.Label + 1, step.First.Found + 1))
                .Select(step => Math.Abs(ErrorMs(step.Second) - ErrorMs(step.First)))],
            [.. beats.Select(beat => 1000 * (beat.ReportedS - beat.TimeS)).Where(double.IsFinite)]);
    }

    public static BeatScore Total(string name, IReadOnlyCollection<BeatScore> scores) => new(
        name,
        Tally.Sum(scores.Select(score => score.Tally)),
        [.. scores.SelectMany(score => score.TimingErrorsMs)],
        [.. scores.SelectMany(score => score.RrErrorsMs)],
        [.. scores.SelectMany(score => score.DelaysMs)]);
}
