using Tripoint.Recordings.Clocks;
using Tripoint.Recordings.Tables;

namespace Tripoint.Recordings.Intervals;

/// <summary>
/// Holds intervals to their stamps. Their running sum is the steady clock, and each stamp is late by some delay, so
/// <see cref="SampleClock"/> finds what was lost as it does in an ECG. Rows bring their intervals in seconds.
/// </summary>
internal sealed class IntervalClock
{
    /// <summary>Stamps that follow the intervals this closely were made from them, and show the shortest loss.</summary>
    public const double ExactS = 0.05;
    private const int LeastBlockRows = 32;

    /// <summary>Intervals that add up to more than this share of their stamps' span cannot be a beat each.</summary>
    private const double MostPace = 1.1;

    /// <summary>Under this, intervals are lost all the time, and not where a gap is placed.</summary>
    private const double SteadyLossPace = 0.95;

    private readonly double _secondsInUnit;
    private readonly SampleClock _clock;

    /// <summary>The seconds of intervals in a second of the stamps: over a few rows, and over many.</summary>
    private readonly double _pace;
    private readonly double _longPace;

    private IntervalClock(Column column, StampedRow[] rows, List<Arrival> arrivals)
    {
        Column = column;
        double pace = PaceOver(arrivals, Math.Clamp(arrivals.Count / 4, 1, 16));

        _secondsInUnit = FindUnit(column, pace);
        _pace = pace / _secondsInUnit;
        _longPace = arrivals.Count < 100 ? _pace : PaceOver(arrivals, arrivals.Count / 2) / _secondsInUnit;
        Start = StartTime.FromUnix(arrivals[0].Stamp * _secondsInUnit - arrivals[0].SumS);

        double usualS = rows.Select(row => row.Value).Where(lengthS => lengthS > 0).Percentile(50)!.Value;
        (int Row, double Delay)[] delays = [.. Delays(rows).Select((row, i) => (Row: i, Delay: row.Stamp)).Where(row => !double.IsNaN(row.Delay))];
        int blockRows = Math.Max(LeastBlockRows, 2 * rows.Length / arrivals.Count);
        bool isExact = delays.Zip(delays.Skip(1), (first, next) => Math.Abs(next.Delay - first.Delay)).Percentile(90) < ExactS / 10;
        double stepS = _secondsInUnit * arrivals.Zip(arrivals.Skip(1), (first, next) => next.Stamp - first.Stamp).Percentile(90)!.Value;
        (double fall, double spread) = ClockFit.Wander(delays, blockRows) ?? (0, 0);
        SpreadS = isExact ? 0 : 1.5 * Math.Max(spread, stepS);
        _clock = new SampleClock(usualS, blockRows, isExact ? ExactS : usualS / 2 + 2 * fall, SpreadS)
        { Drift = 0.003 * usualS, LosesWholeRows = false };
    }

    public Column Column { get; }

    public string? Start { get; }

    /// <summary>How late an ordinary stamp may be.</summary>
    public double SpreadS { get; }

    /// <summary>Some intervals may have been lost, but not many.</summary>
    public bool Agrees => _pace is > 0.7 and <= MostPace;

    /// <summary>Whether what was read as milliseconds is 1,024 to the second.</summary>
    public bool SuggestsTicks => Math.Abs(_longPace - 1.024) < 0.005;

    /// <summary>Null if the stamps advance too seldom to say anything.</summary>
    public static IntervalClock? Fit(Column column, StampedRow[] head)
    {
        StampedRow[] rows = [.. Repair(head)];
        List<Arrival> arrivals = [];
        double sumS = 0;
        foreach (StampedRow row in rows)
        {
            // The last row of each stamp waited least.
            sumS += row.Value > 0 ? row.Value : 0;
            arrivals.RemoveRange(Math.Max(0, arrivals.Count - 1), arrivals is [.., var last] && last.Stamp == row.Stamp ? 1 : 0);
            arrivals.AddRange(double.IsNaN(row.Stamp) ? [] : [new Arrival(row.Stamp, sumS)]);
        }

        // The end of the file may cut the last stamp's rows short.
        arrivals = arrivals.Count > 2 ? arrivals[..^1] : [];
        return arrivals.Count > 0 && PaceOver(arrivals, Math.Clamp(arrivals.Count / 4, 1, 16)) is > 0 and < double.MaxValue
            ? new IntervalClock(column, rows, arrivals)
            : null;
    }

    public void Check()
    {
        if (_pace > MostPace)
        {
            throw new InputException($"its intervals add up to {_pace:0.0} times the span of their stamps, so they are repeated or resampled, "
                + "and not one for each beat; export the intervals themselves, or remove the stamps if those are wrong");
        }
    }

    /// <summary>Each row, and the seconds lost before it: -1 where the clock was set back.</summary>
    public IEnumerable<(StampedRow Row, double LostS)> FindGaps(IEnumerable<StampedRow> rows, Action<string> warn)
    {
        (long count, long gaps, double lostS, double sumS) = (0, 0, 0, 0);
        (double firstDelayS, double lastDelayS, double setBackS) = (double.NaN, double.NaN, 0);

        // That clock expects one period a row, so each delay is added to as many.
        IEnumerable<StampedRow> even = Delays(Repair(rows)).Select((row, i) => row with { Stamp = row.Stamp + i * _clock.Period });
        foreach ((StampedRow row, double missing) in _clock.FindGaps(even))
        {
            double delayS = row.Stamp - count++ * _clock.Period;

            // Exact stamps give a loss to their last digit.
            double gapS = Math.Max(0, missing) * _clock.Period;
            gapS = gapS > 0 && Math.Abs(delayS - lastDelayS - gapS) < ExactS ? delayS - lastDelayS : gapS;
            setBackS += missing < 0 && double.IsFinite(delayS - lastDelayS) ? delayS - lastDelayS : 0;
            (firstDelayS, lastDelayS) = (double.IsNaN(firstDelayS) ? delayS : firstDelayS, double.IsNaN(delayS) ? lastDelayS : delayS);
            gaps += missing != 0 ? 1 : 0;
            lostS += gapS;
            sumS += row.Value > 0 ? row.Value : 0;
            yield return (row, missing < 0 ? -1 : gapS);
        }

        if (gaps > 0)
        {
            warn($"by its stamps, {lostS:0.#} s of intervals are missing, in {gaps} {(gaps == 1 ? "place" : "places")}"
                + (gaps * 20 > count || _pace < SteadyLossPace ? "; with so many lost, its variability and rhythm mean little" : ""));
        }

        if (lostS + setBackS + firstDelayS - lastDelayS is double surplusS && surplusS > 0.004 * sumS + SpreadS + _clock.Tolerance)
        {
            warn($"its intervals add up to {surplusS:0.#} s more than their stamps allow, so some are repeated, or their unit is wrong");
        }
    }

    /// <summary>The unit in which the stamps keep the intervals' pace best. A clock's 08:00 may be hours and minutes, but seldom is.</summary>
    private static double FindUnit(Column column, double secondsInStep)
    {
        // A spreadsheet counts days since 1900.
        bool mayBeDays = Array.Find(column.Values, double.IsFinite) is > 36_000 and < 73_000 && secondsInStep > 20_000;
        double[] units = column.Kind == CellKind.Clock
            ? [1, 60]
            : [.. TimeColumn.Units, TimeColumn.SecondsInName(column.Name) ?? 1, mayBeDays ? 86_400 : 1];
        return units.MinBy(unit => Math.Abs(Math.Log(secondsInStep / unit)) + (unit == 60 ? 2 : 0));
    }

    private static IEnumerable<StampedRow> Repair(IEnumerable<StampedRow> rows) => Stamps.Unwrap(Stamps.DropDamaged(rows), counterModulus: 0);

    private static double PaceOver(List<Arrival> arrivals, int apart) =>
        arrivals.Zip(arrivals.Skip(apart), (first, later) => (later.SumS - first.SumS) / (later.Stamp - first.Stamp)).Percentile(50) ?? 0;

    /// <summary>Turns each stamp into the seconds by which it trails the sum of the intervals.</summary>
    private IEnumerable<StampedRow> Delays(IEnumerable<StampedRow> rows)
    {
        double sumS = 0;
        foreach (StampedRow row in rows)
        {
            sumS += row.Value is > 0 and < Limits.GapSeconds ? row.Value : 0;
            yield return row with { Stamp = row.Stamp * _secondsInUnit - sumS };
        }
    }

    private sealed record Arrival(double Stamp, double SumS);
}
