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
        int BlockRows(double period, double packetRows) =>
            (int)Math.Max(Math.Clamp(rateAt(period), Limits.LowestRateHz, Limits.HighestRateHz), 2 * packetRows);
        return ExactPeriod(rows) is double exact
            ? new SampleClock(exact, BlockRows(exact, 1), 0.6 * exact, 0) { Drift = 0.6 * exact }
            : FitToArrivals(rows, BlockRows);
    }

    /// <summary>
    /// How far the least delay falls by chance from one block to the next, and how far delays spread in one. Null if blocks are few.
    /// </summary>
    public static (double Fall, double Spread)? Wander(IEnumerable<(int Row, double Delay)> delays, int blockRows)
    {
        (double Least, double Most)[] blocks =
            [.. delays.GroupBy(delay => delay.Row / blockRows, delay => delay.Delay).Select(block => (block.Min(), block.Max()))];

        // A gap raises the least delay, but only chance lowers it. Coarse stamps move it by a whole sample.
        double[] falls = [.. blocks.Zip(blocks.Skip(1), (first, next) => Math.Max(0, first.Least - next.Least))];
        return blocks.Length < 3 ? null : (falls.Quantile(0.9), blocks.Select(block => block.Most - block.Least).Median());
    }

    private static SampleClock? FitToArrivals(StampedRow[] rows, Func<double, double, int> blockRowsAt)
    {
        (int Row, double Stamp)[] stamps = [.. rows.Select((row, i) => (i, row.Stamp)).Where(stamp => !double.IsNaN(stamp.Stamp))];
        (int Row, double Stamp)[] arrivals = Arrivals(stamps);
        double period = RoughPeriod(arrivals);
        if (!(period > 0))
        {
            return null;
        }

        double packetRows = arrivals.Zip(arrivals.Skip(1), (first, next) => (double)next.Row - first.Row).DefaultIfEmpty(1).Median();
        int blockRows = blockRowsAt(period, packetRows);
        SampleClock At(double fitted) => Measure(stamps, fitted, blockRows) with { StampsLead = packetRows > 1 && stamps[0].Row == 0 };
        return At(Refine(At(Refine(At(period), rows, arrivals)), rows, arrivals));
    }

    /// <summary>Where no step is ever short, no delay is ever made up, and the ordinary steps give the period.</summary>
    private static double? ExactPeriod(StampedRow[] rows)
    {
        (List<double> steps, List<double> spans, List<int> rowsApart) = ([], [], []);
        for (int row = 0, last = -1; row < rows.Length; last = double.IsNaN(rows[row].Stamp) ? last : row, row++)
        {
            if (last >= 0 && !double.IsNaN(rows[row].Stamp))
            {
                spans.Add(rows[row].Stamp - rows[last].Stamp);
                rowsApart.Add(row - last);
                steps.AddRange(row - last == 1 ? [spans[^1]] : []);
            }
        }

        steps.Sort();
        double usual = steps.Count == 0 ? double.NaN : (steps[steps.Count / 2] + steps[(steps.Count - 1) / 2]) / 2;
        (double ordinarySum, int ordinary, int doubles, int shortOnes, double sumOfMost) = (0, 0, 0, 0, 0);
        for (int i = 0; i < steps.Count; i++)
        {
            bool isOrdinary = steps[i] > 0 && steps[i] < 1.55 * usual;
            (ordinarySum, ordinary) = isOrdinary ? (ordinarySum + steps[i], ordinary + 1) : (ordinarySum, ordinary);
            doubles += Math.Abs(steps[i] / usual - 2) < 1e-3 ? 1 : 0;
            sumOfMost += i < steps.Count - 3 - steps.Count / 1000 ? steps[i] : 0;
        }

        for (int i = 0; i < spans.Count; i++)
        {
            shortOnes += spans[i] < (rowsApart[i] - 0.4) * usual ? 1 : 0;
        }

        bool isEveryRowStamped = steps.Count * 2 > spans.Count && ordinary * 10 > steps.Count * 7;
        bool catchesUp = shortOnes * 1000 > steps.Count;

        // Bursts leave more time in their pauses than between their rows. A few long gaps may too, so the longest are set aside.
        bool isBursts = sumOfMost > 2 * ordinarySum;

        // Steps of one tick, and often two, are a clock a little slower than its ticks.
        bool isTicks = Math.Abs(Math.IEEERemainder(Math.Log10(usual), 1)) < 1e-3 && doubles * 200 > steps.Count;
        return isEveryRowStamped && !catchesUp && !isBursts && !isTicks ? ordinarySum / ordinary : null;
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

    private static SampleClock Measure((int Row, double Stamp)[] stamps, double period, int blockRows) =>
        Wander(stamps.Select(stamp => (stamp.Row, stamp.Stamp - stamp.Row * period)), blockRows) is (double fall, double spread)
            ? new SampleClock(period, blockRows, 1.6 * period + 3 * fall, 1.5 * spread)
            : new SampleClock(period, blockRows, 0.6 * period, 0);
}
