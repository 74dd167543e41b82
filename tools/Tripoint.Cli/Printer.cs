using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Tripoint.Cli;

internal enum Format
{
    Table,
    Json,
    Csv,
}

/// <summary>A column: its name in JSON and CSV, its heading in a table, and its value in a row. A null heading keeps it out of tables.</summary>
internal sealed record Field<TRow>(string Name, string? Heading, Func<TRow, object?> Value, int Decimals = 3)
{
    /// <summary>Negative aligns to the left.</summary>
    public int Width { get; init; } = Math.Max(7, Heading?.Length ?? 0);
}

/// <summary>Prints rows as they come, so that output of any length takes no memory.</summary>
internal sealed class Printer(TextWriter output, Format format)
{
    private bool _hasMember;

    public Format Format => format;

    public static string ToJson<TRow>(TRow row, IEnumerable<Field<TRow>> fields) =>
        $"{{{string.Join(',', fields.Select(field => $"\"{field.Name}\":{ToJson(field.Value(row), field.Decimals)}"))}}}";

    /// <summary>A spreadsheet runs text that starts like a formula, unless an apostrophe comes first.</summary>
    public static string CsvText(string text)
    {
        string inert = text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..] ? "'" + text : text;
        return inert.Any(c => c is ',' or ';' or '"' or '\r' or '\n' or '\t')
            ? $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : inert;
    }

    public void Rows<TRow>(string name, IEnumerable<TRow> rows, IReadOnlyList<Field<TRow>> fields)
    {
        if (format == Format.Json)
        {
            BeginMember(name);
            output.Write('[');
            foreach ((int index, TRow row) in rows.Index())
            {
                output.Write(index == 0 ? "\n" : ",\n");
                output.Write(ToJson(row, fields));
            }

            output.Write(']');
            return;
        }

        List<Field<TRow>> shown = [.. fields.Where(field => format == Format.Csv || field.Heading is not null)];
        Line(shown, field => format == Format.Csv ? field.Name : field.Heading!);
        foreach (TRow row in rows)
        {
            Line(shown, field => Text(field.Value(row), field.Decimals));
        }
    }

    /// <summary>A further member of the JSON object. Other formats leave it out.</summary>
    public void Member(string name, JsonNode? value)
    {
        if (format == Format.Json)
        {
            BeginMember(name);
            output.Write(value?.ToJsonString() ?? "null");
        }
    }

    /// <summary>Ends the output. Only a table gets the closing remark.</summary>
    public void Finish(string? remark = null)
    {
        if (format == Format.Json)
        {
            output.WriteLine('}');
        }
        else if (format == Format.Table && remark is not null)
        {
            output.WriteLine();
            output.WriteLine(remark);
        }
    }

    // The serializer would do, but its reflection adds a second to a day of beats.
    private static string ToJson(object? value, int decimals) => value switch
    {
        null => "null",
        double number => Math.Round(number, decimals).ToString(CultureInfo.InvariantCulture),
        bool flag => flag ? "true" : "false",
        int number => number.ToString(CultureInfo.InvariantCulture),
        _ => JsonSerializer.Serialize(value),
    };

    private void BeginMember(string name)
    {
        output.Write($"{(_hasMember ? ",\n" : "{")}\"{name}\":");
        _hasMember = true;
    }

    private void Line<TRow>(List<Field<TRow>> fields, Func<Field<TRow>, string> text) => output.WriteLine(format == Format.Csv
        ? string.Join(',', fields.Select(text))
        : string.Join(
            "  ", fields.Select(field => field.Width < 0 ? text(field).PadRight(-field.Width) : text(field).PadLeft(field.Width))).TrimEnd());

    private string Text(object? value, int decimals) => value switch
    {
        null => format == Format.Csv ? "" : "-",
        double number => number.ToString($"F{decimals}", CultureInfo.InvariantCulture),
        bool flag when format == Format.Csv => flag ? "true" : "false",
        bool flag => flag ? "yes" : "no",
        string text => format == Format.Csv ? CsvText(text) : Terminal.Plain(text),
        IEnumerable<double> numbers => string.Join(' ', numbers.Select(number => Text(number, decimals))),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
