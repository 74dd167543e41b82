namespace Tripoint.Scoring;

/// <summary>Hits, misses and false alarms, and the measures that follow from them, in percent.</summary>
internal readonly record struct Tally(int Tp, int Fn, int Fp)
{
    public double? Se => Statistics.Percent(Tp, Tp + Fn);

    public double? Ppv => Statistics.Percent(Tp, Tp + Fp);

    public double? F1 => Statistics.Percent(2.0 * Tp, 2.0 * Tp + Fn + Fp);

    public double? Der => Statistics.Percent(Fn + Fp, Tp + Fn);

    public static Tally Of(IEnumerable<(bool IsTrue, bool IsFlagged)> cases)
    {
        List<(bool, bool)> all = [.. cases];
        return new Tally(all.Count(one => one == (true, true)), all.Count(one => one == (true, false)), all.Count(one => one == (false, true)));
    }

    public static Tally Sum(IEnumerable<Tally> tallies) =>
        tallies.Aggregate(default(Tally), (sum, next) => new Tally(sum.Tp + next.Tp, sum.Fn + next.Fn, sum.Fp + next.Fp));
}
