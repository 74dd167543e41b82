using Tripoint.Detection;
using Tripoint.Recordings.Wfdb;
using Tripoint.Scoring;

namespace Tripoint.Bench;

/// <summary>Makes other people's heads of the few that were recorded.</summary>
internal static class Variations
{
    private const int Rate = Beat.SamplesPerSecond;

    private static readonly double[] Speeds = [0.8, 0.9, 1.12, 1.25];

    public static LabelledRecord[] FasterAndSlower(LabelledRecord[] records) =>
        [.. Speeds.SelectMany(speed => records.Select(record => Play(record, speed)))];

    /// <summary>Adds spindles of 8 to 13 Hz, as the back of the head makes with the eyes shut, at up to four times the signal's size.</summary>
    public static LabelledRecord[] WithAlpha(LabelledRecord[] records) => [.. records.Select((record, seed) =>
    {
        var random = new Random(seed);
        int[] counts = [.. record.Counts];
        double size = Math.Sqrt(counts.Zip(counts.Skip(Rate / 20), (a, b) => Math.Pow(a - b, 2)).Average() / 2);
        for (int start = 0; start < counts.Length; start += random.Next(3 * Rate))
        {
            (int length, double hz, double height) =
                (random.Next(Rate / 2, 3 * Rate), 8 + 5 * random.NextDouble(), size * (1 + 3 * random.NextDouble()));
            for (int i = 0; i < length && start < counts.Length; i++)
            {
                counts[start++] += (int)(height * Math.Sin(Math.PI * i / length) * Math.Sin(Math.Tau * hz * i / Rate));
            }
        }

        return record with { Counts = counts };
    })];

    private static LabelledRecord Play(LabelledRecord record, double speed) => record with
    {
        Counts = [.. Enumerable.Range(0, (int)((record.Counts.Length - 1) / speed)).Select(i => i * speed)
            .Select(at => (int)double.Lerp(record.Counts[(int)at], record.Counts[(int)at + 1], at % 1))],
        Labels = new Labels([.. record.Labels.Beats.Select(Annotation (beat) => beat with { TimeS = beat.TimeS / speed })]),
    };
}
