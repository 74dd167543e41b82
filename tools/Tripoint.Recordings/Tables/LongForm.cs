namespace Tripoint.Recordings.Tables;

/// <summary>Some loggers put rows of another kind among the samples, such as a heart rate each second. This tells them apart.</summary>
internal static class LongForm
{
    private const int MostKinds = 16;

    /// <summary>Says whether a row is a sample. Null where all are.</summary>
    public static Func<Cell[], string, bool>? FindFilter(TableLayout layout, Dialect dialect, ref string? channel) =>
        ByTag(layout, dialect, ref channel) ?? ByEmptyCells(layout, channel);

    /// <summary>A column of words names the kind of each row. One that only remarks on samples, such as "R" or "walking", does not.</summary>
    private static Func<Cell[], string, bool>? ByTag(TableLayout layout, Dialect dialect, ref string? channel)
    {
        foreach (int index in Enumerable.Range(0, layout.Width).Except(layout.Columns.Select(column => column.Index)))
        {
            string TagOf(string line) => dialect.Split(line).ElementAtOrDefault(index) ?? "";
            List<string> tags = [.. layout.HeadRows.Select(row => TagOf(row.Line)).TakeWhile(tag => tag.Length > 0)];
            List<string> kinds = [.. tags.CountBy(tag => tag).OrderByDescending(kind => kind.Value).Select(kind => kind.Key)];
            if (kinds.Count is < 2 or > MostKinds || tags.Count < layout.HeadRows.Count)
            {
                continue;
            }

            string? asked = channel;
            string? chosen = kinds.Find(kind => kind.Equals(asked, StringComparison.OrdinalIgnoreCase));
            string wanted = chosen ?? kinds.Find(SignalNames.IsEcg) ?? kinds.Find(SignalNames.IsInterval) ?? kinds[0];
            if (chosen is not null || SignalNames.IsEcg(wanted) || kinds.Exists(kind => SignalNames.IsOther(kind))
                || TakeNoTime(layout, tags, wanted))
            {
                channel = chosen is null ? channel : null;
                return (_, line) => TagOf(line) == wanted;
            }
        }

        return null;
    }

    /// <summary>Whether the samples on both sides of the other rows are no further apart than any two.</summary>
    private static bool TakeNoTime(TableLayout layout, List<string> tags, string wanted)
    {
        double[] times = layout.Columns.FirstOrDefault(TimeColumn.IsNamedLikeOne)?.Values ?? [];
        int[] samples = [.. Enumerable.Range(0, times.Length).Where(row => tags[row] == wanted)];
        ILookup<bool, double> steps = samples.Zip(samples.Skip(1))
            .ToLookup(pair => pair.Second > pair.First + 1, pair => times[pair.Second] - times[pair.First]);
        return steps[true].Count() > 2 && steps[false].Any() && steps[true].Average() < 1.5 * steps[false].Average();
    }

    /// <summary>Each kind of row fills its own columns, and leaves the others' empty.</summary>
    private static Func<Cell[], string, bool>? ByEmptyCells(TableLayout layout, string? channel)
    {
        List<Column> signals = [.. layout.Columns.Where(column => !TimeColumn.IsNamedLikeOne(column))];
        if (signals.Count < 2)
        {
            return null;
        }

        Column? own = signals.Find(column =>
            channel is null ? SignalNames.IsEcg(column.Name) : column.Name == channel || $"{column.Index}" == channel)
            ?? signals.Find(column => SignalNames.IsInterval(column.Name)) ?? signals.MaxBy(column => column.Values.Count(double.IsFinite));
        List<Column> foreign = [.. signals.Where(column => column.Values.Any(double.IsFinite)
            && !column.Values.Zip(own!.Values).Any(pair => double.IsFinite(pair.First) && double.IsFinite(pair.Second)))];
        return foreign.Count == 0 ? null : (row, _) =>
            double.IsFinite(TableLayout.ValueOf(row, own!)) || !foreign.Exists(column => double.IsFinite(TableLayout.ValueOf(row, column)));
    }
}
