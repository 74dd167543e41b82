using MathNet.Numerics.Statistics;

namespace Tripoint.Recordings.Clocks;

/// <summary>Fits a <see cref="SampleClock"/> to the stamps of a table's first rows.</summary>
internal static class ClockFit
{
    /// <param name="rows">Repaired and unwrapped.</param>
    /// <param name="rateAt">The rate in hertz that a period means.</param>
    /// <returns>Null if the stamps do not advance.</returns>
    public static SampleClock? Fit(StampedRow[] rows, Func<double, double> rateAt)
    {
        (int Row, double Stamp)[] stamps = [.. rows.Select((row, i) => (i, row.Stamp)).Where(stamp => !double.IsNaN(stamp.Stamp))];
        double? exact = ExactPeriod(stamps);
        (int Row, double Stamp)[] arrivals = Arrivals(stamps);
        double period = exact ?? RoughPeriod(arrivals);
        if (!(period > 0))
        {
            return null;
        }

        double packetRows = arrivals.Zip(arrivals.Skip(1), (first, next) => (double)next.Row - first.Row).DefaultIfEmpty(1).Median();
        int blockRows = (int)Math.Max(Math.Clamp(rateAt(period), Limits.LowestRateHz, Limits.HighestRateHz), 2 * packetRows);
        SampleClock At(double fitted) => Measure(stamps, fitted, blockRows) with { StampsLead = packetRows > 1 && stamps[0].Row == 0 };
        return exact is null
            ? At(Refine(At(Refine(At(period), rows, arrivals)), rows, arrivals))
            : At(period) with { Tolerance = 0.6 * period, Spread = 0, Drift = 0.6 * period };
    }

    /// <summary>Where no step is ever short, no delay is ever made up, and the ordinary steps give the period.</summary>
    private static double? ExactPeriod((int Row, double Stamp)[] stamps)
    {
        double[] steps = [.. stamps.Zip(stamps.Skip(1)).Where(pair => pair.Second.Row == pair.First.Row + 1)
            .Select(pair => pair.Second.Stamp - pair.First.Stamp)];
        double usual = steps.Median();
        double[] ordinary = [.. steps.Where(step => step > 0 && step < 1.55 * usual)];
        bool isEveryRowStamped = steps.Length * 2 >= stamps.Length && ordinary.Length * 10 > steps.Length * 7;
        bool catchesUp = stamps.Zip(stamps.Skip(1))
            .Count(pair => pair.Second.Stamp - pair.First.Stamp < (pair.Second.Row - pair.First.Row - 0.4) * usual) * 1000 > steps.Length;

        // Bursts leave more time in their pauses than between their rows. A few long gaps may too, so the longest are set aside.
        bool isBursts = steps.Order().SkipLast(3 + steps.Length / 1000).Sum() > 2 * ordinary.Sum();

        // Steps of one tick, and often two, are a clock a little slower than its ticks.
        bool isTicks = Math.Abs(Math.IEEERemainder(Math.Log10(usual), 1)) < 1e-3
            && steps.Count(step => Math.Abs(step / usual - 2) < 1e-3) * 200 > steps.Length;
        return isEveryRowStamped && !catchesUp && !isBursts && !isTicks ? ordinary.Average() : null;
    }

    /// <summary>The last row of each packet or burst, which waited least.</summary>
    private static (int Row, double Stamp)[] Arrivals((int Row, double Stamp)[] stamps)
    {
        double mean = Slopes(stamps, stamps.Length / 4).Median();
        (int Row, double Stamp)[] last =
            [.. stamps.Zip(stamps.Skip(1)).Where(pair => pair.Second.Stamp - pair.First.Stamp > mean / 2).Select(pair => pair.First)];
        return last.Length >= 2 ? last : stamps;
    }

    /// <summary>Gaps make a slope too steep and never too shallow, so the least of the medians at several spans is taken.</summary>
    private static double RoughPeriod((int Row, double Stamp)[] arrivals) =>
        Enumerable.Range(2, 4).Select(halvings => Slopes(arrivals, arrivals.Length >> halvings).Median()).Where(slope => slope > 0)
            .DefaultIfEmpty(0).Min();

    private static IEnumerable<double> Slopes((int Row, double Stamp)[] stamps, int apart) =>
        stamps.Zip(stamps.Skip(Math.Max(1, apart)), (first, later) => (later.Stamp - first.Stamp) / (later.Row - first.Row));

    /// <summary>The median slope over the longest spans that no gap interrupts.</summary>
    private static double Refine(SampleClock clock, StampedRow[] rows, (int Row, double Stamp)[] arrivals)
    {
        int gaps = 0;
        int[] stretchOf = [.. clock.FindGaps(rows).Select(row => row.Missing == 0 ? gaps : ++gaps)];
        double[] slopes = [.. arrivals.GroupBy(arrival => stretchOf[arrival.Row]).Select(stretch => stretch.ToArray())
            .SelectMany(stretch => Slopes(stretch, stretch.Length / 2)).Order()];

        // The mean of the middle half, as coarse stamps leave the median itself coarse.
        return slopes.Length >= 4 && slopes[(slopes.Length / 4)..^(slopes.Length / 4)].Average() is > 0 and double period ? period
            : clock.Period;
    }

    private static SampleClock Measure((int Row, double Stamp)[] stamps, double period, int blockRows)
    {
        (double Least, double Most)[] blocks = [.. stamps
            .GroupBy(stamp => stamp.Row / blockRows, stamp => stamp.Stamp - stamp.Row * period).Select(delays => (delays.Min(), delays.Max()))];

        // A gap raises the least delay, but only chance lowers it. Coarse stamps move it by a whole sample.
        double[] falls = [.. blocks.Zip(blocks.Skip(1), (first, next) => Math.Max(0, first.Least - next.Least))];
        return blocks.Length < 3
            ? new SampleClock(period, blockRows, 0.6 * period, 0)
            : new SampleClock(period, blockRows, 1.6 * period + 3 * falls.Quantile(0.9),
                1.5 * blocks.Select(block => block.Most - block.Least).Median());
    }
}
