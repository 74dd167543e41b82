using System.Buffers;
using System.Text.RegularExpressions;

namespace Tripoint.Recordings.Tables;

/// <summary>One column, with its values in the first rows of the table.</summary>
internal sealed record Column(int Index, CellKind Kind, string Label)
{
    public string Name { get; init; } = Label;

    public double[] Values { get; init; } = [];
}

/// <summary>The pattern that a table's data rows share, and the header and title lines above them.</summary>
internal sealed partial class TableLayout
{
    private static readonly SearchValues<char> Separators = SearchValues.Create(" \t,;|\u00A0");

    private readonly Dialect _dialect;
    private readonly Column[] _pattern;
    private readonly bool _isClosed;

    public TableLayout(IReadOnlyList<string> head, Dialect dialect)
    {
        _dialect = dialect;
        List<Cell[]> rows = [.. head.Where(line => !IsComment(line)).Select(dialect.Parse)
            .Where(row => row.Any(cell => cell.Kind >= CellKind.Number))];
        int width = rows.Count == 0 ? 0 : rows.CountBy(row => row.Length).MaxBy(group => group.Value).Key;
        Limits.CheckSignals(width);
        _pattern = [.. Enumerable.Range(0, width).Select(index => Classify(index, rows)).OfType<Column>()];
        _isClosed = dialect.Delimiter == ' ' && rows.All(row => row.Length != width + 1);
        Width = width;

        List<Cell[]> data = [.. head.Select(ParseRow).OfType<Cell[]>()];
        if (!_pattern.Any(column => column.Kind == CellKind.Number) || data.Count * 4 < head.Count(line => !IsEmpty(line) && !IsComment(line)))
        {
            throw new InputException("it is not an ECG recording: it holds no table of numbers");
        }

        Preamble = [.. head.TakeWhile(line => ParseRow(line) is null)];
        string[] names = FindNames();
        Columns = [.. _pattern.Select(column => column with
        {
            Name = column.Label.Length > 0 ? column.Label : names.ElementAtOrDefault(column.Index) ?? "",
            Values = [.. data.Select(row => ValueOf(row, column))],
        })];
    }

    public int Width { get; }

    /// <summary>The columns that hold numbers or times.</summary>
    public IReadOnlyList<Column> Columns { get; }

    /// <summary>The lines above the first row of data.</summary>
    public IReadOnlyList<string> Preamble { get; }

    public static bool IsComment(string line) => CommentStart().IsMatch(line);

    public static bool IsEmpty(string line) => line.AsSpan().IndexOfAnyExcept(Separators) < 0;

    public static double ValueOf(Cell[] row, Column column) =>
        column.Index < row.Length && row[column.Index].Kind == column.Kind ? row[column.Index].Value : double.NaN;

    /// <summary>The cells of a data row, or null for any other line.</summary>
    public Cell[]? ParseRow(string line)
    {
        if (IsEmpty(line) || IsComment(line))
        {
            return null;
        }

        Cell[] row = _dialect.Parse(line);
        if (_isClosed && row.Length > Width)
        {
            return null;
        }

        bool hasValue = false;
        foreach (Column column in _pattern)
        {
            Cell cell = column.Index < row.Length ? row[column.Index] : new Cell(CellKind.Missing);
            bool fits = cell.Kind == column.Kind && cell.Label == column.Label;

            // A word in a row that began well is a lost value; a row that begins with one is a stray line.
            bool isDamaged = cell.Kind == CellKind.Garbled && row.Length == Width && _dialect.Delimiter != ' ';
            if (!fits && cell.Kind != CellKind.Missing && !hasValue && !isDamaged)
            {
                return null;
            }

            hasValue |= fits;
        }

        return hasValue || row.All(cell => cell.Kind == CellKind.Missing) ? row : null;
    }

    private static Column? Classify(int index, List<Cell[]> rows)
    {
        (CellKind kind, string label) = rows
            .Where(row => index < row.Length && row[index].Kind != CellKind.Missing)
            .CountBy(row => (row[index].Kind, row[index].Label))
            .DefaultIfEmpty(new((CellKind.Text, ""), 0))
            .MaxBy(group => group.Value).Key;
        return kind < CellKind.Number ? null : new Column(index, kind, label);
    }

    private string[] FindNames()
    {
        string[][] candidates = [.. Preamble
            .Where(line => !IsEmpty(line) && line.Any(char.IsLetter))
            .OrderBy(line => !IsComment(line))
            .Select(line => _dialect.Split(BlankBeforeUnit().Replace(CommentStart().Replace(line, ""), _dialect.Delimiter == ' ' ? "" : " ")))
            .Where(names => names.Length >= Width)];

        // A header may name columns that most rows leave out, but a title that merely splits so is no header.
        candidates = [.. candidates.Where(names => names.Skip(Width + 1).All(name => name.Length == 0))
            .DefaultIfEmpty(_dialect.Delimiter == ' ' ? [] : candidates.LastOrDefault([]))];
        return candidates switch
        {
            [.., string[] names, string[] units] when units.Any(unit => Calibration.MillivoltsIn(unit.Trim('(', ')', '[', ']')) is not null)
                && names.Length == units.Length =>
                [.. names.Zip(units, (name, unit) => unit.Any(char.IsAsciiDigit) ? name : $"{name} ({unit.Trim('(', ')', '[', ']')})")],
            [.., string[] names] => names,
            _ => [],
        };
    }

    [GeneratedRegex(@"^\s*""?(#(?!N/A|NV\b|[A-Z/0]+[!?])|%|//)\s*", RegexOptions.IgnoreCase)]
    private static partial Regex CommentStart();

    [GeneratedRegex(@" +(?=[(\[])")]
    private static partial Regex BlankBeforeUnit();
}
