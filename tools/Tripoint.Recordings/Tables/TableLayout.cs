using System.Buffers;
using System.Text.RegularExpressions;

namespace Tripoint.Recordings.Tables;

/// <summary>One column, with its values in the first rows of the table.</summary>
internal sealed record Column(int Index, CellKind Kind, string Label)
{
    public string Name { get; init; } = Label;

    public double[] Values { get; init; } = [];

    public bool Varies =>
        Array.Find(Values, double.IsFinite) is double first && Array.Exists(Values, value => double.IsFinite(value) && value != first);

    /// <summary>The fields that it takes up. Intervals may stand several in a row.</summary>
    public int Fields { get; init; } = 1;
}

/// <summary>A line of data, and its cells.</summary>
internal sealed record Row(Cell[] Cells, string Line);

/// <summary>The pattern that a table's data rows share, and the header and title lines above them.</summary>
internal sealed partial class TableLayout
{
    private const int MostKinds = 256;

    private static readonly SearchValues<char> Separators = SearchValues.Create(" \t,;|\u00A0");

    private readonly Dialect _dialect;
    private readonly Column[] _pattern;
    private readonly bool _isClosed;

    public TableLayout(IReadOnlyList<string> head, Dialect dialect)
    {
        _dialect = dialect;
        List<Cell[]?> parsed = [.. head.Select(line => IsEmpty(line) || IsComment(line) ? null : dialect.Parse(line))];
        List<Cell[]> rows = [.. parsed.OfType<Cell[]>().Where(row => Array.Exists(row, cell => cell.Kind >= CellKind.Number))];
        int width = Commonest(rows, (left, right) => left.Length == right.Length)?.Length ?? 0;
        Limits.CheckSignals(width);
        _pattern = [.. Enumerable.Range(0, width).Select(index => Classify(index, rows)).OfType<Column>()];
        _isClosed = dialect.Delimiter == ' ' && rows.All(row => row.Length != width + 1);
        Width = width;

        HeadRows = [.. parsed.Zip(head, (cells, line) => cells is not null && Fits(cells) ? new Row(cells, line) : null).OfType<Row>()];
        if (_pattern.Length == 0 || HeadRows.Count * 4 < parsed.Count(cells => cells is not null))
        {
            throw new InputException("it is not an ECG recording: it holds no table of numbers");
        }

        Preamble = [.. head.TakeWhile(line => ParseRow(line) is null)];
        string[] names = FindNames();
        NamedWidth = names.Length;
        Columns = [.. _pattern.Select(column => Filled(column, HeadRows) with
        {
            Name = column.Label.Length > 0 ? column.Label : names.ElementAtOrDefault(column.Index) ?? "",
        })];
    }

    public int Width { get; }

    /// <summary>The fields of the header, if there is one.</summary>
    public int NamedWidth { get; }

    public IReadOnlyList<Row> HeadRows { get; }

    /// <summary>The columns that hold numbers or times.</summary>
    public IReadOnlyList<Column> Columns { get; }

    /// <summary>The lines above the first row of data.</summary>
    public IReadOnlyList<string> Preamble { get; }

    public static bool IsComment(string line) => line is not [(>= '0' and <= '9') or '-', ..] && CommentStart().IsMatch(line);

    public static bool IsEmpty(string line) => line.AsSpan().IndexOfAnyExcept(Separators) < 0;

    public static double ValueOf(Cell[] row, Column column) =>
        column.Index < row.Length && row[column.Index].Kind == column.Kind ? row[column.Index].Value : double.NaN;

    public static Column Filled(Column column, IReadOnlyList<Row> rows)
    {
        double[] values = new double[rows.Count];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = ValueOf(rows[i].Cells, column);
        }

        return column with { Values = values };
    }

    /// <summary>The cells of a data row, or null for any other line.</summary>
    public Cell[]? ParseRow(string line) => !IsEmpty(line) && !IsComment(line) && _dialect.Parse(line) is var row && Fits(row) ? row : null;

    private bool Fits(Cell[] row)
    {
        if (_isClosed && row.Length > Width)
        {
            return false;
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
                return false;
            }

            hasValue |= fits;
        }

        return hasValue || Array.TrueForAll(row, cell => cell.Kind == CellKind.Missing);
    }

    private static Column? Classify(int index, List<Cell[]> rows)
    {
        Cell[]? usual = Commonest(
            rows.FindAll(row => index < row.Length && row[index].Kind != CellKind.Missing),
            (left, right) => left[index].Kind == right[index].Kind && left[index].Label == right[index].Label);
        return usual?[index] is { Kind: >= CellKind.Number } cell ? new Column(index, cell.Kind, cell.Label) : null;
    }

    /// <summary>The first row of the commonest kind. There are few kinds, so a list serves to count them.</summary>
    private static Cell[]? Commonest(List<Cell[]> rows, Func<Cell[], Cell[], bool> areAlike)
    {
        List<Cell[]> kinds = [];
        int[] counts = new int[MostKinds];
        int best = 0;
        foreach (Cell[] row in rows)
        {
            int kind = 0;
            while (kind < kinds.Count && !areAlike(kinds[kind], row))
            {
                kind++;
            }

            if (kind == kinds.Count && kind < MostKinds)
            {
                kinds.Add(row);
            }

            best = kind < MostKinds && ++counts[kind] > counts[best] ? kind : best;
        }

        return kinds.ElementAtOrDefault(best);
    }

    private string[] FindNames()
    {
        string[][] candidates = [.. Preamble
            .Where(line => !IsEmpty(line) && line.Any(char.IsLetter))
            .OrderBy(line => !IsComment(line))
            .Select(line => _dialect.Split(BlankBeforeUnit().Replace(CommentStart().Replace(line, ""), _dialect.Delimiter == ' ' ? "" : " ")))
            .Where(names => names.Length >= Width || SignalNames.IsInterval(names[^1]))];

        // A header may name columns that most rows leave out, but a title that merely splits so is no header.
        candidates = [.. candidates.Where(names => names.Skip(Width + 1).All(name => name.Length == 0 || SignalNames.IsInterval(name)))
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
