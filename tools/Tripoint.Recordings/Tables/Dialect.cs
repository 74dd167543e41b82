using System.Text.RegularExpressions;

namespace Tripoint.Recordings.Tables;

/// <summary>How a table's lines split into numbers. A space stands for any run of blanks.</summary>
internal sealed partial record Dialect(char Delimiter, char DecimalMark)
{
    public const char SingleColumn = '\n';

    /// <summary>Quotes protect a delimiter, and are dropped. Empty fields at the end of a row are kept.</summary>
    public string[] Split(string line)
    {
        // The Arduino serial monitor stamps lines as they arrive, in bursts, which says nothing of when they were sampled.
        ReadOnlySpan<char> rest = line.Contains(" -> ", StringComparison.Ordinal) ? MonitorStamp().Replace(line, "") : line;
        if (Delimiter == ' ')
        {
            rest = rest.Trim();
        }

        List<string> fields = [];
        for (bool more = true; more;)
        {
            int end = 0;
            for (bool isQuoted = false; end < rest.Length && (isQuoted || !IsDelimiter(rest[end])); end++)
            {
                isQuoted ^= rest[end] == '"';
            }

            fields.Add(rest[..end].Trim().Trim("\"'").Trim().ToString());
            more = end < rest.Length;
            rest = more ? rest[(end + 1)..] : [];
            rest = Delimiter == ' ' ? rest.TrimStart() : rest;
        }

        return [.. fields];
    }

    public Cell[] Parse(string line) => Array.ConvertAll(Split(line), field => Cell.Parse(field, DecimalMark));

    private bool IsDelimiter(char c) => c == Delimiter || (Delimiter == ' ' && c == '\t');

    [GeneratedRegex(@"^[0-9:.]+ -> ")]
    private static partial Regex MonitorStamp();
}
