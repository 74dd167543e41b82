using System.Text.RegularExpressions;

namespace Tripoint.Recordings.Tables;

/// <summary>How a table's lines split into numbers. A space stands for any run of blanks.</summary>
internal sealed partial record Dialect(char Delimiter, char DecimalMark)
{
    public const char SingleColumn = '\n';

    /// <summary>Quotes protect a delimiter, and are dropped. So do brackets around a field, which stay. Empty fields at the end are kept.</summary>
    public string[] Split(string line)
    {
        ReadOnlySpan<char> rest = Prepared(line);
        List<string> fields = [];
        for (bool more = true; more;)
        {
            more = TakeField(ref rest, out ReadOnlySpan<char> field);
            fields.Add(field.ToString());
        }

        return [.. fields];
    }

    public Cell[] Parse(string line)
    {
        ReadOnlySpan<char> rest = Prepared(line);
        var cells = new Cell[rest.Count(Delimiter) + (Delimiter == ' ' ? rest.Count('\t') : 0) + 1];
        int count = 0;
        for (bool more = true; more; count++)
        {
            more = TakeField(ref rest, out ReadOnlySpan<char> field);
            cells[count] = Cell.TryPlainNumber(field, DecimalMark, out double value)
                ? new Cell(CellKind.Number, value)
                : Cell.Parse(field.ToString(), DecimalMark);
        }

        return count == cells.Length ? cells : cells[..count];
    }

    /// <summary>The short way for a row that fills <paramref name="values"/> with plain numbers. An empty field is NaN.</summary>
    public bool TryParsePlain(ReadOnlySpan<char> line, Span<double> values)
    {
        line = Delimiter == ' ' ? line.Trim() : line;
        for (int i = 0; i < values.Length; i++)
        {
            // Most fields are a bare number, or nothing, with the delimiter straight after it.
            bool isLast = i == values.Length - 1;
            int length = Cell.ReadDecimal(line, DecimalMark, out values[i]);
            if (isLast ? length == line.Length : length < line.Length && line[length] == Delimiter && Delimiter != ' ')
            {
                values[i] = length > 0 ? values[i] : double.NaN;
                line = line[(isLast ? length : length + 1)..];
                continue;
            }

            bool more = TakeField(ref line, out ReadOnlySpan<char> field);
            values[i] = double.NaN;
            if (more == isLast || !(field.IsEmpty || Cell.TryPlainNumber(field, DecimalMark, out values[i])))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The Arduino serial monitor stamps lines as they arrive, in bursts, which says nothing of when they were sampled.</summary>
    private ReadOnlySpan<char> Prepared(string line)
    {
        ReadOnlySpan<char> text = line.Contains(" -> ", StringComparison.Ordinal) ? MonitorStamp().Replace(line, "") : line;
        return Delimiter == ' ' ? text.Trim() : text;
    }

    /// <summary>Returns whether another follows.</summary>
    private bool TakeField(scoped ref ReadOnlySpan<char> rest, out ReadOnlySpan<char> field)
    {
        (char delimiter, char alternative) = (Delimiter, Delimiter == ' ' ? '\t' : Delimiter);
        int end = rest is ['[', ..] or [' ', '[', ..] ? rest.IndexOf(']') + 1 : 0;
        for (bool isQuoted = false; end < rest.Length && (isQuoted || (rest[end] != delimiter && rest[end] != alternative)); end++)
        {
            isQuoted ^= rest[end] == '"';
        }

        field = rest[..end] is [> '\'' and <= '~', .., > '\'' and <= '~'] ? rest[..end] : rest[..end].Trim().Trim("\"'").Trim();
        bool more = end < rest.Length;
        rest = more ? rest[(end + 1)..] : [];
        rest = delimiter == ' ' ? rest.TrimStart() : rest;
        return more;
    }

    [GeneratedRegex(@"^[0-9:.]+ -> ")]
    private static partial Regex MonitorStamp();
}
