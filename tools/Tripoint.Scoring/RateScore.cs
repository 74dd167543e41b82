namespace Tripoint.Scoring;

/// <summary>The rates that a sensor sent, against those that the labels give by the same five-second rule.</summary>
internal readonly record struct RateScore(int Notifications, int WithRate, int Within5Bpm)
{
    /// <summary>A beat this recent has not yet reached the monitor: it is the detector's usual delay.</summary>
    private const double DelayS = 0.15;
    private const double WindowS = 5;

    public double? SentPercent => Statistics.Percent(WithRate, Notifications);

    public double? RightPercent => Statistics.Percent(Within5Bpm, WithRate);

    public double? WrongPercent => Statistics.Percent(WithRate - Within5Bpm, Notifications);

    public static RateScore Of(Labels labels, IEnumerable<(double TimeS, int Bpm)> sent)
    {
        double[] beatsS = [.. labels.Beats.Select(beat => beat.TimeS)];
        List<(double TimeS, int Bpm)> judged = [.. sent.Where(reading => !labels.IsLeftOut(reading.TimeS))];
        return new RateScore(
            judged.Count, judged.Count(reading => reading.Bpm > 0),
            judged.Count(reading => reading.Bpm > 0 && Math.Abs(reading.Bpm - TrueBpm(beatsS, reading.TimeS)) <= 5));
    }

    public static RateScore Sum(IEnumerable<RateScore> scores) => scores.Aggregate(
        default(RateScore),
        (sum, next) => new(sum.Notifications + next.Notifications, sum.WithRate + next.WithRate, sum.Within5Bpm + next.Within5Bpm));

    private static double TrueBpm(double[] beatsS, double timeS)
    {
        int first = Math.Max(0, beatsS.PlaceOf(timeS - WindowS) - 1);
        int last = beatsS.PlaceOf(timeS - DelayS) - 1;
        return last > first ? 60 * (last - first) / (beatsS[last] - beatsS[first]) : 0;
    }
}
