using System.Globalization;
using System.Text.RegularExpressions;

namespace Tripoint.Recordings.Tables;

/// <summary>Works out the delimiter and the decimal mark from the first lines, and refuses to guess between readings.</summary>
internal static partial class DialectSniffer
{
    private const int SampledRows = 500;

    public static Dialect Sniff(IReadOnlyList<string> head, ReadOptions options)
    {
        List<string> all = [.. head.Where(line => !TableLayout.IsComment(line) && line.AsSpan().ContainsAnyInRange('0', '9'))];
        List<string> rows = Numeric([.. all.Where((_, i) => i % (all.Count / SampledRows + 1) == 0)]);
        var dialect = new Dialect(options.Delimiter ?? FindDelimiter(head, rows, options), '.');

        // Few numbers may show their decimal mark, so where the sample has none, all are asked.
        char DecimalMark() =>
            PlainMark([.. rows.SelectMany(dialect.Split)]) ?? FindDecimalMark([.. Numeric(all).Select(dialect.Split)], IsListWithCommas(head));
        return dialect with { DecimalMark = options.DecimalMark ?? DecimalMark() };
    }

    /// <summary>Titles and stray lines are few, so the lines with more digits than letters speak for the table.</summary>
    private static List<string> Numeric(List<string> lines) =>
        lines.FindAll(line => line.Count(char.IsAsciiDigit) > line.Count(char.IsLetter)) is var numeric && numeric.Count * 2 > lines.Count
            ? numeric
            : lines;

    private static char FindDelimiter(IReadOnlyList<string> head, List<string> rows, ReadOptions options)
    {
        bool Splits(char delimiter)
        {
            var dialect = new Dialect(delimiter, '.');
            return rows.Count(row => dialect.Split(row).Length > 1) * 2 > rows.Count;
        }

        if (IsListWithCommas(head) && Splits(','))
        {
            return ',';
        }

        // "0.004,\t0.12" is comma-separated, with a tab for looks.
        foreach (char delimiter in ";|\t")
        {
            if (Splits(delimiter) && !(delimiter == '\t' && rows.Count(row => row.Contains(",\t", StringComparison.Ordinal)) * 2 > rows.Count))
            {
                return delimiter;
            }
        }

        var blanks = new Dialect(' ', ',');
        bool MayBeCommaNumbers() => rows.Count(row => blanks.Split(row).All(field => CommaNumber().IsMatch(field))) * 10 >= rows.Count * 9;
        if (Splits(',') && !(MayBeCommaNumbers() && (Splits(' ') || IsOneColumn(head, options))))
        {
            return ',';
        }

        return Splits(' ') && rows.Count(row => Cell.Parse(row.Trim(), '.') is { Kind: not CellKind.Missing, Value: double.NaN }) * 2 > rows.Count
            ? ' '
            : Dialect.SingleColumn;
    }

    /// <summary>
    /// At a fast rate most rows of a list hold several intervals, and what parts those is no delimiter. The header has the real one.
    /// </summary>
    private static bool IsListWithCommas(IReadOnlyList<string> head) =>
        head.FirstOrDefault(line => !TableLayout.IsComment(line) && !TableLayout.IsEmpty(line)) is string header
        && header.AsSpan().IndexOfAny(";|\t") < 0
        && header.Split(',') is [_, _, ..] names && names.Any(name => SignalNames.IsInterval(name.Trim()));

    /// <summary>Decides whether lines such as "12,345" are one number each, or two.</summary>
    private static bool IsOneColumn(IReadOnlyList<string> head, ReadOptions options)
    {
        List<string[]> parts = [.. head.Select(new Dialect(',', '.').Split)
            .Where(pair => pair.Length == 2 && CommaNumber().IsMatch(string.Join(',', pair)))];
        if (options.DecimalMark is not null
            || parts.Any(pair => pair[0] == "-0" || pair[1] is ['0', _, ..] || pair[1].Contains('e', StringComparison.OrdinalIgnoreCase)))
        {
            return true;
        }

        string? header = head.TakeWhile(line => !CommaNumber().IsMatch(line.Trim()))
            .LastOrDefault(line => line.Trim().Length > 0 && !TableLayout.IsComment(line));
        double[] firsts = [.. parts.Select(pair => double.TryParse(pair[0], CultureInfo.InvariantCulture, out double first) ? first : 0)];
        if (header?.Split(',').Length == 2 || firsts.Zip(firsts.Skip(1)).Count(pair => pair.Second > pair.First) * 10 > firsts.Length * 8)
        {
            return false;
        }

        return header is not null
            ? true
            : throw Ambiguous(string.Join(',', parts.FirstOrDefault(["1", "234"])), ", or two columns (--delimiter comma)");
    }

    /// <summary>The mark of most of the numbers that can be read in only one way, if there are any.</summary>
    private static char? PlainMark(List<string> fields)
    {
        List<string> plain = fields.FindAll(field => field.AsSpan().ContainsAny('.', ',') && MarkedNumber().IsMatch(field)
            && !MaybeThousands().IsMatch(field));
        return plain.Count == 0 ? null : plain.Count(number => DecimalMarkOf(number) == ',') * 2 > plain.Count ? ',' : '.';
    }

    private static char FindDecimalMark(List<string[]> rows, bool isList)
    {
        List<string> fields = [.. rows.SelectMany(row => row)];
        if (PlainMark(fields) is char mark)
        {
            return mark;
        }

        List<string> unsure = fields.FindAll(MaybeThousands().IsMatch);

        // 1.023 is an ordinary decimal, unless it stands among values such as 998.
        bool IsAmongHundreds(int column) =>
            rows.Any(row => column < row.Length && MaybeThousands().IsMatch(row[column]))
            && rows.Any(row => column < row.Length && row[column].TrimStart('-') is { Length: 3 } whole && whole.All(char.IsAsciiDigit));

        return unsure.Count > 0 && !isList && (unsure[0].Contains(',') || Enumerable.Range(0, rows[^1].Length).Any(IsAmongHundreds))
            ? throw Ambiguous(unsure[0], "")
            : '.';
    }

    /// <summary>The last mark is the decimal one, unless it comes twice and so groups thousands.</summary>
    private static char DecimalMarkOf(string number)
    {
        char last = number[number.LastIndexOfAny(['.', ','])];
        char other = last == ',' ? '.' : ',';
        return number.Count(c => c == last) == 1 ? last : other;
    }

    private static InputException Ambiguous(string example, string otherReading) => new(example.Contains(',')
        ? $"the comma in '{example}' is ambiguous: it may be a decimal comma (pass --decimal comma), "
            + $"or group thousands (--decimal point){otherReading}"
        : $"the point in '{example}' is ambiguous: it may be a decimal point (pass --decimal point), or group thousands (--decimal comma)");

    [GeneratedRegex(
        @"^([-+\u2212]?[0-9]+(,[0-9]+)?(e[-+]?[0-9]+)?|[-+]?[1-9][0-9]{0,2}\.[0-9]{3},[0-9]{1,2}|nan|[-0-9./]{8,10}(?<=[-./].+[-./].+)|[0-9:]+:[0-9]{2},[0-9]+)$", RegexOptions.IgnoreCase)]
    private static partial Regex CommaNumber();

    [GeneratedRegex(@"^[-+\u2212]?([0-9]*[.,][0-9]+|[0-9]{1,3}([.,' \u00A0\u202F\u2019][0-9]{3})+[.,][0-9]+)(e[-+]?[0-9]+)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex MarkedNumber();

    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex MaybeThousands();
}
