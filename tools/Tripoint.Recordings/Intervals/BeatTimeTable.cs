using Tripoint.Recordings.Clocks;
using Tripoint.Recordings.Tables;

namespace Tripoint.Recordings.Intervals;

/// <summary>Reads a column that gives the time of each beat, or the number of its sample.</summary>
internal static class BeatTimeTable
{
    /// <summary>Whole numbers that rise by less than this are as likely the samples of a resting heart as the ms of a running one.</summary>
    private const double LeastPlainMs = 520;

    /// <summary>A first beat later than this is timed by a clock, and not from the start of the recording.</summary>
    private const double LatestFirstBeatS = 600;

    public static IntervalList Read(Table table, Column column, ReadOptions options)
    {
        IntervalUnit unit = IntervalUnit.Named(options.Units)
            ?? FindUnit(column, options.RateHz ?? (table.Profile.RatesHz is [double stated, ..] ? stated : 0));
        IEnumerable<double> timesS = Stamps.Unwrap(Stamps.DropDamaged(table.Read(column, column)), counterModulus: 0)
            .Select(row => row.Stamp * unit.Seconds);
        double firstS = timesS.FirstOrDefault(double.IsFinite);
        double originS = firstS is >= 0 and <= LatestFirstBeatS ? 0 : firstS;
        return new IntervalList
        {
            Format = table.Profile.Format,
            Paths = [table.Path],
            Values = $"beat times in {unit.Name}",
            Start = table.WrittenStart ?? StartTime.FromUnix(firstS) ?? table.Profile.Start,
        }.AddBeats(timesS.Select(timeS => timeS - originS));
    }

    private static IntervalUnit FindUnit(Column column, double rateHz)
    {
        double[] steps = column.Steps();
        IntervalUnit unit = IntervalUnit.Nearest(steps);
        bool mayBeSamples = unit == IntervalUnit.Milliseconds && steps.All(double.IsInteger) && TimeColumn.SecondsInName(column.Name) is null;
        if (mayBeSamples && rateHz > 0)
        {
            return new IntervalUnit($"samples at {rateHz:G6} Hz", 1 / rateHz);
        }

        bool isNamedSamples = column.Name.Contains("sampl", StringComparison.OrdinalIgnoreCase)
            || column.Name.Contains("ind", StringComparison.OrdinalIgnoreCase);
        return mayBeSamples && (isNamedSamples || steps.Percentile(50) < LeastPlainMs)
            ? throw new InputException(
                "it seems to list beats, but not in which unit; give --units ms, or --content beat-times --rate HZ if it counts samples")
            : unit;
    }
}
