using Tripoint.Recordings.Tables;

namespace Tripoint.Recordings.Intervals;

/// <summary>Finds the columns over which a row's intervals are spread.</summary>
internal static class PacketColumns
{
    /// <summary>Unnamed columns are one list, row by row, unless they are copies, or differ more along a row than down a column.</summary>
    public static Column? InRows(Table table, List<Column> values)
    {
        static double Change(IEnumerable<(double First, double Second)> pairs) =>
            pairs.Select(pair => Math.Abs(pair.First - pair.Second)).Where(double.IsFinite).Percentile(50) ?? double.PositiveInfinity;
        double along = Change(values.Zip(values.Skip(1)).SelectMany(pair => pair.First.Values.Zip(pair.Second.Values)));
        return values.Count > 1 && values.Count == table.Columns.Count && values.TrueForAll(column => column.Name.Length == 0)
            && along > 0 && along < 1.2 * Change(values.SelectMany(column => column.Values.Zip(column.Values.Skip(1))))
            ? values[0] with { Fields = table.Width }
            : null;
    }

    /// <summary>Takes in the columns that carry on a row's intervals: rr2 after rr1, or those that the header has no name for.</summary>
    public static Column Widen(Table table, Column first)
    {
        static string Stem(string name) => string.Concat(name.Where(char.IsLetter));
        Column? other = table.Columns.FirstOrDefault(next => next.Index > first.Index && next.Name.Length > 0 && Stem(next.Name) != Stem(first.Name));
        bool carriesOn = first.Name.Length > 0 && table.Columns.Any(next => next.Index == first.Index + 1 && next != other);
        bool isNumbered = first.Name.AsSpan().TrimEnd("])") is [.., '0' or '1'];
        return carriesOn || isNumbered ? first with { Fields = (other?.Index ?? table.Width) - first.Index } : first;
    }
}
