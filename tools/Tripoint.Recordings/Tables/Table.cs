using Tripoint.Recordings.Clocks;

namespace Tripoint.Recordings.Tables;

/// <summary>The rows of a text file that are samples. Its layout is learned from its first lines, and the rest is streamed.</summary>
internal sealed class Table
{
    private const int HeadLines = 20_000;
    private const int HeadCharacters = 4_000_000;

    /// <summary>Where no column gives the time, this many empty rows together are cleared cells, not spacing.</summary>
    private const int EmptyRowsInGap = 5;

    private readonly string _path;
    private readonly Action<string> _warn;
    private readonly Dialect _dialect;
    private readonly TableLayout _layout;
    private readonly Func<Cell[], string, bool> _isSample;
    private readonly int _firstLine;

    public Table(string path, ReadOptions options, Action<string> warn)
    {
        (_path, _warn) = (path, warn);
        List<string> head = [.. ReadHead(path)];
        _dialect = DialectSniffer.Sniff(head, options);
        _layout = new TableLayout(head, _dialect);
        Profile = ExportProfile.Recognise(_layout.Preamble, _layout.Width);

        string? channel = options.Channel;
        _isSample = LongForm.FindFilter(_layout, head, _dialect, ref channel) ?? ((_, _) => true);
        Channel = channel;
        _firstLine = _layout.Preamble.Count + (BeginsWithCounts(head) ? 1 : 0);
        List<(Cell[] Cells, string Line)> rows = [.. head.Skip(_firstLine)
            .Select(line => (Cells: _layout.ParseRow(line)!, Line: line)).Where(row => row.Cells is not null && _isSample(row.Cells, row.Line))];
        Columns = [.. _layout.Columns.Select(column => column with
        {
            Name = Profile.Names?.ElementAtOrDefault(column.Index) is { Length: > 0 } name ? name : column.Name,
            Values = [.. rows.Select(row => TableLayout.ValueOf(row.Cells, column))],
        })];

        // A clock that starts at midnight exactly is counting from the start.
        WrittenStart = Columns.Where(column => column.Kind == CellKind.Clock && column.Values.FirstOrDefault() >= 60)
            .Select(column => StartTime.In(_dialect.Split(rows[0].Line).Take(column.Index + 1).Last())).FirstOrDefault();
    }

    public ExportProfile Profile { get; }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>The channel that the user asked for, unless that named a kind of row.</summary>
    public string? Channel { get; }

    /// <summary>The time of day on the first row.</summary>
    public string? WrittenStart { get; }

    public IEnumerable<StampedRow> Read(Column signal, Column? time)
    {
        (long skipped, long firstSkipped, long emptyRows, long number) = (0, 0, 0, _firstLine);
        bool isLastRowShort = false;
        foreach (string line in TextLines.Read(_path).Skip(_firstLine))
        {
            number++;
            if (_layout.ParseRow(line) is not Cell[] row)
            {
                bool isStray = !TableLayout.IsEmpty(line) && !TableLayout.IsComment(line);
                emptyRows += TableLayout.IsEmpty(line) ? 1 : 0;
                firstSkipped = skipped == 0 ? number : firstSkipped;
                skipped += isStray ? 1 : 0;
                continue;
            }

            for (long i = time is null && emptyRows >= EmptyRowsInGap ? emptyRows : 0; i > 0; i--)
            {
                yield return new StampedRow(double.NaN, double.NaN, number);
            }

            emptyRows = 0;
            if (_isSample(row, line))
            {
                isLastRowShort = row.Length <= _layout.Columns[^1].Index;
                yield return new StampedRow(TableLayout.ValueOf(row, signal), time is null ? double.NaN
                    : TableLayout.ValueOf(row, time), number);
            }
        }

        if (skipped > 0)
        {
            _warn($"skipped {skipped} {(skipped == 1 ? "line that is" : "lines that are")} not a row of the table, first at line {firstSkipped}");
        }

        if (isLastRowShort)
        {
            _warn($"it is truncated: its last row, on line {number}, is incomplete");
        }
    }

    private static IEnumerable<string> ReadHead(string path)
    {
        int characters = 0;
        foreach (string line in TextLines.Read(path).Take(HeadLines).TakeWhile(_ => characters < HeadCharacters))
        {
            characters += line.Length;
            yield return line;
        }
    }

    /// <summary>A first row of whole numbers that says how many rows follow, or lies far outside them all, is no sample.</summary>
    private bool BeginsWithCounts(List<string> head)
    {
        List<Column> filled = [.. _layout.Columns.Where(column => column.Values is [>= 100, _, ..])];
        bool IsCount(Column column)
        {
            double[] others = [.. column.Values.Skip(1).Where(double.IsFinite).DefaultIfEmpty()];
            bool countsRows = head.Count < HeadLines && column.Values[0] == column.Values.Length - 1
                && Math.Abs(column.Values[0] - others[0]) > 1;
            return double.IsInteger(column.Values[0])
                && (Profile.MayBeginWithCounts || countsRows || column.Values[0] > others.Max() + 10 * (others.Max() - others.Min()));
        }

        return filled.Count > 0 && filled.Count >= _layout.Columns.Count(column => double.IsFinite(column.Values[0]))
            && filled.TrueForAll(IsCount);
    }
}
