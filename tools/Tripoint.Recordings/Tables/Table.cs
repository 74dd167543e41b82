using Tripoint.Recordings.Clocks;

namespace Tripoint.Recordings.Tables;

/// <summary>The rows of a text file that are samples. Its layout is learned from its first lines, and the rest is streamed.</summary>
internal sealed class Table
{
    private const int HeadLines = 20_000;
    private const int HeadCharacters = 4_000_000;

    /// <summary>Where no column gives the time, this many empty rows together are cleared cells, not spacing.</summary>
    private const int EmptyRowsInGap = 5;

    private readonly Action<string> _warn;
    private readonly Dialect _dialect;
    private readonly TableLayout _layout;
    private readonly Section? _section;
    private readonly Func<Cell[], string, bool>? _isSample;
    private readonly int _firstLine;

    public Table(string path, ReadOptions options, Action<string> warn)
    {
        (Path, _warn) = (path, warn);
        List<string> head = [.. ReadHead(path)];
        _section = Section.Choose(head, options.Channel);
        List<string> above = head[..(_section?.First ?? 0)];
        head = [.. head.Skip(above.Count).TakeWhile(line => _section?.EndsAt(line) != true)];
        _dialect = DialectSniffer.Sniff(head, options);
        _layout = new TableLayout(head, _dialect);
        Heading = [.. above, .. _layout.Preamble];
        Profile = ExportProfile.Recognise(Heading, _layout.Width);

        string? channel = _section?.IsNamed(options.Channel) == true ? null : options.Channel;
        _isSample = LongForm.FindFilter(_layout, _dialect, ref channel);
        Channel = channel;
        int rowsOfCounts = BeginsWithCounts(head) ? 1 : 0;
        _firstLine = Heading.Count + rowsOfCounts;
        List<Row> rows = [.. _layout.HeadRows.Skip(rowsOfCounts).Where(row => _isSample?.Invoke(row.Cells, row.Line) != false)];
        Columns = [.. _layout.Columns.Select(column => TableLayout.Filled(column, rows) with
        {
            Name = Profile.Names?.ElementAtOrDefault(column.Index) is { Length: > 0 } name ? name : column.Name,
        })];

        // A clock that starts at midnight exactly is counting from the start.
        WrittenStart = Columns.Where(column => column.Kind == CellKind.Clock && column.Values is [>= 60, ..])
            .Select(column => StartTime.In(_dialect.Split(rows[0].Line).Take(column.Index + 1).Last())).FirstOrDefault();
    }

    public string Path { get; }

    /// <summary>The lines above the first row.</summary>
    public IReadOnlyList<string> Heading { get; }

    public ExportProfile Profile { get; }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>The channel that the user asked for, unless that named a section or a kind of row.</summary>
    public string? Channel { get; }

    /// <summary>The time of day on the first row.</summary>
    public string? WrittenStart { get; }

    /// <summary>The fields of a row that holds no more than usual, or than the header names.</summary>
    public int Width => Math.Max(_layout.Width, _layout.NamedWidth);

    public char DecimalMark => _dialect.DecimalMark;

    /// <summary>The rows' values and stamps. One that is missing or unreadable is NaN.</summary>
    /// <param name="signal">The column of values.</param>
    /// <param name="time">The column of stamps, if any.</param>
    /// <param name="several">For a list, takes its values from a row's fields. The stamp goes with the last.</param>
    public IEnumerable<StampedRow> Read(Column signal, Column? time, Func<string[], List<double>>? several = null)
    {
        var strays = new LineTally();
        var unreadable = new LineTally();
        (long emptyRows, bool isLastRowShort) = (0, false);
        bool mayBePlain = _isSample is null && signal.Fields == 1 && _layout.Columns.All(column => column.Label.Length == 0);
        double[] plain = new double[_layout.Width];
        using var lines = new LineReader(Path);
        while (lines.TryRead(out ReadOnlySpan<char> text))
        {
            long number = lines.Number;
            if (number <= _firstLine)
            {
                continue;
            }

            if (mayBePlain && emptyRows == 0 && _dialect.TryParsePlain(text, plain) && !double.IsNaN(plain[signal.Index]))
            {
                isLastRowShort = false;
                yield return new StampedRow(plain[signal.Index], time?.Kind == CellKind.Number ? plain[time.Index] : double.NaN, number);
                continue;
            }

            string line = text.ToString();
            if (_section?.EndsAt(line) == true)
            {
                _warn($"only its section '{_section.Title}' is read, and not '{line.Trim()}'; --channel takes a section's title");
                break;
            }

            if (_layout.ParseRow(line) is not Cell[] row)
            {
                bool isStray = !TableLayout.IsEmpty(line) && !TableLayout.IsComment(line);
                emptyRows += TableLayout.IsEmpty(line) ? 1 : 0;
                strays.AddIf(isStray, number);
                if (isStray && several is not null && time is null)
                {
                    // It may have been an interval, so those around it are no neighbours.
                    yield return new StampedRow(double.NaN, double.NaN, number);
                }

                continue;
            }

            for (long i = time is null && emptyRows >= EmptyRowsInGap ? emptyRows : 0; i > 0; i--)
            {
                yield return new StampedRow(double.NaN, double.NaN, number);
            }

            emptyRows = 0;
            if (_isSample?.Invoke(row, line) != false)
            {
                isLastRowShort = row.Length <= _layout.Columns[^1].Index && several is null;
                unreadable.AddIf(signal.Index < row.Length && row[signal.Index].Kind < CellKind.Missing, number);
                List<double> values = several?.Invoke(_dialect.Split(line)) ?? [TableLayout.ValueOf(row, signal)];
                double stamp = time is null ? double.NaN : TableLayout.ValueOf(row, time);
                for (int i = 0; i < values.Count; i++)
                {
                    yield return new StampedRow(values[i], i == values.Count - 1 ? stamp : double.NaN, number);
                }
            }
        }

        strays.Warn(_warn, "skipped {0} line that is not a row of the table", "skipped {0} lines that are not a row of the table");
        unreadable.Warn(_warn, "{0} cell cannot be read, and is taken as missing", "{0} cells cannot be read, and are taken as missing");
        if (isLastRowShort)
        {
            _warn($"it is truncated: its last row, on line {lines.Number}, is incomplete");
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

    /// <summary>Counts the lines that have one fault.</summary>
    private sealed class LineTally
    {
        private long _count;
        private long _first;

        public void AddIf(bool isFaulty, long line) => _first = isFaulty && _count++ == 0 ? line : _first;

        public void Warn(Action<string> warn, string one, string many)
        {
            if (_count > 0)
            {
                warn($"{string.Format(null, _count == 1 ? one : many, _count)}, first at line {_first}");
            }
        }
    }
}
