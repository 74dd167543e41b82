using Tripoint.Recordings.Clocks;
using Tripoint.Recordings.Tables;

namespace Tripoint.Recordings.Intervals;

/// <summary>Reads a column of intervals, one or several to a row, and holds them to the table's stamps.</summary>
internal static class IntervalTable
{
    private const int HeadValues = 20_000;

    /// <summary>The header of the lists that the live page, <c>convert</c> and <c>--rr-times</c> write. Their times are the recording's.</summary>
    public const string OwnHeader = "time_s,rr_ms,clock,mark";

    public static IntervalList Read(Table table, Column column, ReadOptions options, Action<string> warn)
    {
        double[] first = FirstValues(table, column);
        bool namesTicks = table.Heading.Any(line => line.Contains("/1024", StringComparison.Ordinal))
            || column.Name.Contains("1024", StringComparison.Ordinal);
        IntervalUnit? stated = IntervalUnit.Named(options.Units);
        IntervalUnit unit = stated ?? IntervalUnit.Nearest(first);
        IntervalClock? clock = FitClock(table, column, unit);
        if (stated is null && unit == IntervalUnit.Milliseconds && (namesTicks || clock?.SuggestsTicks == true))
        {
            unit = IntervalUnit.Ticks;
            clock = FitClock(table, column, unit);
        }

        clock?.Check();
        if (clock is null && Waveform.IsHeld(first))
        {
            warn("most of its values repeat the one before, so it may hold each interval several times; if so, every result is wrong");
        }

        var list = new IntervalList
        {
            Format = table.Profile.Format,
            Paths = [table.Path],
            Values = $"RR intervals in {unit.Name}",
            Start = table.WrittenStart ?? table.Profile.Start ?? clock?.Start,
            Marks = Mark.ReadAll(table.Path),
        };
        IEnumerable<StampedRow> rows = Seconds(table, column, clock?.Column, unit);
        list.AddGap(table.Heading is [OwnHeader] && rows.FirstOrDefault() is var opening ? opening.Stamp - opening.Value : 0);
        foreach ((StampedRow row, double lostS) in clock?.FindGaps(rows, warn) ?? rows.Select(row => (row, 0.0)))
        {
            if (lostS != 0)
            {
                list.AddGap(lostS);
            }

            list.AddInterval(row.Value);
        }

        return list.Checked();
    }

    public static double[] FirstValues(Table table, Column column) => [.. Rows(table, column, null).Take(HeadValues).Select(row => row.Value)];

    public static bool AgreesWithStamps(Table table, Column column) =>
        FitClock(table, column, IntervalUnit.Nearest(FirstValues(table, column)))?.Agrees == true;

    /// <summary>The columns that may be stamps. One that counts the rows is none, unless it is named like a time.</summary>
    public static List<Column> FindStamps(Table table) => [.. table.Columns.Where(column => column.Rises()
        && (TimeColumn.IsNamedLikeOne(column) || !CountsRows(column)))];

    private static bool CountsRows(Column column) => column.Steps().Percentile(50) == 1
        && Array.TrueForAll(column.Values, value => double.IsNaN(value) || (double.IsInteger(value) && StartTime.FromUnix(value) is null));

    private static IntervalClock? FitClock(Table table, Column column, IntervalUnit unit) => FindStamps(table)
        .Select(stamps => IntervalClock.Fit(stamps, [.. Seconds(table, column, stamps, unit).Take(HeadValues)])).OfType<IntervalClock>()
        .MinBy(clock => (!clock.Agrees, clock.SpreadS));

    private static IEnumerable<StampedRow> Seconds(Table table, Column column, Column? stamps, IntervalUnit unit) =>
        Rows(table, column, stamps).Select(row => row with { Value = row.Value * unit.Seconds });

    /// <summary>Where there are stamps, they tell whether an empty row lost anything. Without, a lone 0 is an interval that was removed.</summary>
    private static IEnumerable<StampedRow> Rows(Table table, Column column, Column? stamps)
    {
        bool isStamped = FindStamps(table).Count > 0;
        List<double> ValuesIn(string[] fields)
        {
            int count = column.Fields + Math.Max(0, fields.Length - table.Width);
            List<double> values = [.. fields.Skip(column.Index).Take(count).SelectMany(field => Numbers(field, table.DecimalMark))];
            return values.Count > 1 || isStamped ? values.FindAll(value => !IntervalUnit.IsPadding(value)) : values is [] ? [double.NaN] : values;
        }

        return table.Read(column, stamps, ValuesIn).Where(row => !IntervalUnit.IsPadding(row.Value) || (row.Value <= 0 && !isStamped));
    }

    /// <summary>"1 020" is one number with its thousands grouped, and "881 833" is two.</summary>
    private static IEnumerable<double> Numbers(string field, char decimalMark) => Cell.Parse(field, decimalMark) switch
    {
        { Kind: CellKind.Missing } => [],
        { Kind: CellKind.Number, Value: < 100_000 } one => [one.Value],
        { Kind: CellKind.Number } =>
            field.Split([.. " ;|[]()", decimalMark == '.' || field[0] is '[' or '(' ? ',' : ' '], StringSplitOptions.RemoveEmptyEntries)
            .Select(part => Cell.Parse(part, decimalMark).Value),
        _ => [double.NaN],
    };
}
