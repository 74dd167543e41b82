using System.Text.RegularExpressions;
using Tripoint.Recordings.Clocks;

namespace Tripoint.Recordings.Tables;

/// <summary>A column of times or of sample numbers, its unit, and the clock that fits it.</summary>
internal sealed partial class TimeColumn
{
    /// <summary>The seconds in each usual unit.</summary>
    public static readonly double[] Units = [1, 1e-3, 1e-6, 1e-9];

    /// <summary>The value at which a counter starts again, such as 256, or 0.</summary>
    private readonly double _counterModulus;

    private readonly SampleClock? _clock;

    private TimeColumn(Column column, double[] values, bool isCounter)
    {
        Column = column;
        _counterModulus = isCounter ? ModulusOf(values) : 0;
        StampedRow[] rows = [.. Repair(Array.ConvertAll(column.Values, stamp => new StampedRow(0, stamp)))];
        _clock = isCounter ? new SampleClock(1, 250, 0.6, 0) : ClockFit.Fit(rows, RateAt);
        if (!isCounter && _clock is not null)
        {
            RateHz = Tidy(RateAt(_clock.Period), Unevenness / rows.Length);
            SecondsInUnit = 1 / (_clock.Period * RateAt(_clock.Period));
        }
    }

    public Column Column { get; }

    /// <summary>Null for a counter.</summary>
    public double? RateHz { get; }

    public double SecondsInUnit { get; }

    /// <summary>How late its stamps come, in samples.</summary>
    public double Unevenness => _clock is null ? double.MaxValue : (_clock.Tolerance + _clock.Spread) / _clock.Period;

    /// <summary>Recognises a column that all but never falls, as no ECG does.</summary>
    public static TimeColumn? From(Column column)
    {
        double[] values = Array.FindAll(column.Values, double.IsFinite);
        (int rises, int falls, int ones) = (0, 0, 0);
        for (int i = 1; i < values.Length; i++)
        {
            double step = values[i] - values[i - 1];
            (rises, falls, ones) = (rises + (step > 0 ? 1 : 0), falls + (step < 0 ? 1 : 0), ones + (step == 1 ? 1 : 0));
        }

        bool hasUnit = column.Kind == CellKind.Clock || SecondsInName(column.Name) is not null;
        bool isNamed = hasUnit || TimeName().IsMatch(column.Name);
        bool stepsByOne = ones * 10 >= values.Length * 8;
        bool isTime = isNamed ? rises > 2 * falls : (rises * 2 > values.Length && falls * 50 <= rises) || (ones > 1 && stepsByOne);

        // A "time" of 0, 1, 2 with no unit counts samples.
        return isTime ? new TimeColumn(column, values, isCounter: stepsByOne && !hasUnit && (!isNamed || values[0] is 0 or 1)) : null;
    }

    public static bool IsNamedLikeOne(Column column) => column.Kind == CellKind.Clock || TimeName().IsMatch(column.Name);

    /// <inheritdoc cref="SampleClock.FindGaps"/>
    public IEnumerable<(StampedRow Row, double Missing)> FindGaps(IEnumerable<StampedRow> rows) =>
        _clock?.FindGaps(Repair(rows)) ?? rows.Select(row => (row, 0.0));

    public static double? SecondsInName(string name) => UnitInName().Match(name).Groups["unit"].Value.ToLowerInvariant() switch
    {
        "s" or "sec" or "secs" or "seconds" => 1,
        "ms" or "msec" or "millis" or "milliseconds" => 1e-3,
        "us" or "µs" or "μs" or "micros" or "microseconds" => 1e-6,
        "ns" or "nanoseconds" => 1e-9,
        "min" or "minutes" => 60,
        _ => null,
    };

    private static double ModulusOf(double[] counts) =>
        counts.Max() is double highest && counts.Zip(counts.Skip(1)).Any(pair => pair.First == highest && pair.Second <= 1)
            ? highest - counts.Min() + 1 : 0;

    /// <summary>Rounded or late stamps give 359.998 Hz where 360 was meant.</summary>
    private static double Tidy(double rateHz, double uncertainty) =>
        Math.Abs(Math.Round(rateHz) / rateHz - 1) < Math.Clamp(uncertainty / 2, 1e-4, 2e-3) ? Math.Round(rateHz) : rateHz;

    private IEnumerable<StampedRow> Repair(IEnumerable<StampedRow> rows) => Stamps.Unwrap(Stamps.DropDamaged(rows), _counterModulus);

    // The accepted rates span a factor of 1000, so only one of these units can fit.
    private double RateAt(double period) => 1 / period / (Column.Kind == CellKind.Clock ? 1 : SecondsInName(Column.Name)
        ?? Units.FirstOrDefault(unit => Limits.IsRate(Tidy(1 / (period * unit), 0)), 1));

    [GeneratedRegex(@"time|zeit|temp[so]|tiempo|tijd|czas|время|時間|时间|stamp|elapsed|millis|micros|second|^t($|[ _(\[/])",
        RegexOptions.IgnoreCase)]
    private static partial Regex TimeName();

    [GeneratedRegex(@"(^|[ _(\[/])(?<unit>\p{L}+)[)\]]?$")]
    private static partial Regex UnitInName();
}
