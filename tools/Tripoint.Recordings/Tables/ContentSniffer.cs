using Tripoint.Recordings.Intervals;

namespace Tripoint.Recordings.Tables;

/// <summary>
/// Says what a table holds, and in which column. The user's word counts first, then the names of columns, then a stated rate, and last the
/// values themselves. What is unknown is tried as an ECG, whose reader asks for what it lacks.
/// </summary>
internal static class ContentSniffer
{
    private const int LeastValues = 5;
    private const int MostTried = 8;

    public static (Content Content, Column? Column) Sniff(Table table, ReadOptions options)
    {
        bool isList = options.Content is Content.Intervals or Content.BeatTimes || IntervalUnit.Named(options.Units) is not null;
        if (!isList && (options.Content == Content.Ecg || options.RateHz is not null || options.Units is not null))
        {
            return (Content.Ecg, null);
        }

        List<Column> offered =
            [.. table.Columns.Where(column => table.Channel is null || SignalChooser.Names(table.Channel, column.Index, column.Name))];
        List<Column> values = offered.FindAll(column => column.Kind == CellKind.Number && !column.Rises());
        if (!isList && values.Exists(column => SignalNames.IsEcg(column.Name) && !SignalNames.IsInterval(column.Name)))
        {
            return (Content.Ecg, null);
        }

        // The plainest name is the likeliest: "rr" before "mean_rr".
        List<Column> named = [.. values.Where(column => SignalNames.IsInterval(column.Name))
            .OrderBy(TimeColumn.IsNamedLikeOne).ThenBy(column => column.Name.Length).Select(column => PacketColumns.Widen(table, column))];
        Column? intervals = named.Find(column => IntervalUnit.OfValues(IntervalTable.FirstValues(table, column), leastValues: 1) is not null);
        List<Column> times = [.. offered.Where(column => column.Rises() && !column.IsEven()).OrderBy(column => !SignalNames.IsBeatTime(column.Name))];
        if (isList)
        {
            Column? shown = ByValues(table, values, times, isNamedBeats: false) is (Content.Intervals, Column found) ? found : Likeliest(values);
            return AsTold(options.Content, intervals ?? named.FirstOrDefault() ?? shown, times.FirstOrDefault(), table.Channel);
        }

        if (intervals is not null && !IsBesideSamples(table, intervals, values))
        {
            return (Content.Intervals, intervals);
        }

        // A list of peaks may give the rate of the samples that it counts.
        values.RemoveAll(column => column.Values.Length > 1 && !column.Varies && table.Columns.Count > 1);
        bool isNamedBeats = times.Count > 0 && SignalNames.IsBeatTime(times[0].Name);
        return table.Profile.RatesHz.Count > 0 && !isNamedBeats ? (Content.Ecg, null) : ByValues(table, values, times, isNamedBeats);
    }

    private static (Content, Column?) AsTold(Content told, Column? intervals, Column? times, string? channel) => (told, intervals, times) switch
    {
        (not Content.BeatTimes, Column column, _) => (Content.Intervals, column),
        (not Content.Intervals, _, Column column) => (Content.BeatTimes, column),
        _ => throw new InputException($"no column of it can be {(told == Content.BeatTimes ? "beat times, which rise unevenly" : "intervals")}"
            + (channel is null ? "; choose one with --channel" : $", or none is named '{channel}'")),
    };

    private static Column? Likeliest(List<Column> values) => values is [Column only] ? only
        : values.FindAll(column => IntervalUnit.OfValues(column.Values) is not null) is [Column plausible] ? plausible : null;

    private static (Content, Column?) ByValues(Table table, List<Column> values, List<Column> times, bool isNamedBeats)
    {
        List<Column> likely = [.. values.Take(MostTried).Where(column => !SignalNames.IsOther(column.Name) && !SignalNames.IsHeartRate(column.Name)
            && ExportProfile.UnitsInName(column.Name) is null && LooksLikeIntervals(table, column))];
        IEnumerable<Column> packets = values.Take(MostTried).Where(column => column.Name.Length == 0)
            .Select(column => column with { Fields = table.Width - column.Index })
            .Where(column => column.Fields > 1 && LooksLikeIntervals(table, column));
        bool isStamped = IntervalTable.FindStamps(table).Count > 0;
        if (isStamped && likely.Concat(packets).FirstOrDefault(column => IntervalTable.AgreesWithStamps(table, column)) is Column stamped)
        {
            return (Content.Intervals, stamped);
        }

        if (values.Exists(column => IsHeartRate(column) && (values.Count == 1 || column.ChangesOften())))
        {
            return (Content.HeartRates, null);
        }

        if ((values.Count == 0 || isNamedBeats) && times.FirstOrDefault() is Column beats && beats.Values.Length >= LeastValues
            && (isNamedBeats || IntervalUnit.OfValues(beats.Steps()) is not null))
        {
            return (Content.BeatTimes, beats);
        }

        // Stamps that did not agree speak against a list. A mere count of rows does not.
        Column? bare = likely is [Column only] && values.Count == 1 ? only : PacketColumns.InRows(table, values);
        return bare is not null && !isStamped && LooksLikeIntervals(table, bare)
            ? (Content.Intervals, bare)
            : (Content.Unknown, null);
    }

    private static bool LooksLikeIntervals(Table table, Column column) => !Array.Exists(column.Values, value => value is < 0 and not -1)
        && IntervalTable.FirstValues(table, column) is var first && IntervalUnit.OfValues(first) is not null && !Waveform.Shows(first);

    /// <summary>A logger of samples may add the last interval to each row, or to a few.</summary>
    private static bool IsBesideSamples(Table table, Column intervals, List<Column> values) => values.Count > 1
        && IntervalTable.FirstValues(table, intervals) is var first
        && first.Zip(first.Skip(1)).Count(pair => pair.First != pair.Second) * 20 < intervals.Values.Length
        && values.Exists(other => other.Index != intervals.Index && other.ChangesOften() && !SignalNames.IsOther(other.Name));

    private static bool IsHeartRate(Column column) =>
        SignalNames.IsHeartRate(column.Name) && column.Values.Where(double.IsFinite).Percentile(50) is >= 20 and <= 250;
}
