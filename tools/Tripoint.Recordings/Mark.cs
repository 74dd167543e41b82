namespace Tripoint.Recordings;

/// <summary>A moment at which the wearer felt something, or that a file annotates otherwise.</summary>
internal readonly record struct Mark(double TimeS, string Note, bool IsFelt = true)
{
    /// <summary>In a format that has no value for a missing sample, an annotation with these words stands for a gap.</summary>
    public const string SignalMissing = "Signal missing";

    private const string Felt = "felt something";
    private const string Other = "mark";

    /// <summary>As an annotation holds it.</summary>
    public string Text => IsFelt ? Joined(Felt) : Note;

    /// <summary>As a last cell holds it. That begins with words of ours, so no spreadsheet takes it for a formula.</summary>
    public string Cell => $"\"{OneLine(Joined(IsFelt ? Felt : Other)).Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    public static string OneLine(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    public static Mark FromText(double timeS, string text) =>
        text.StartsWith(Felt, StringComparison.Ordinal) ? new(timeS, After(Felt, text)) : new(timeS, text, IsFelt: false);

    /// <summary>The marks in a table that the live page or <c>convert</c> saved. Other tables have none.</summary>
    public static List<Mark> ReadAll(string path)
    {
        List<Mark> marks = [];
        using var lines = new LineReader(path);
        bool isOurs = lines.TryRead(out ReadOnlySpan<char> line) && line.EndsWith(",clock,mark");
        while (isOurs && lines.TryRead(out line))
        {
            if (line is not [.., ','] && line.ToString().Split(',', 4) is [string time, _, _, string cell] && LoneNumber.Parse(time) is double timeS)
            {
                marks.Add(FromCell(timeS, cell));
            }
        }

        return marks;
    }

    private static Mark FromCell(double timeS, string cell)
    {
        string text = cell is ['"', .. string inner, '"'] ? inner.Replace("\"\"", "\"", StringComparison.Ordinal) : cell;
        return text.StartsWith(Other + ":", StringComparison.Ordinal) ? new(timeS, After(Other, text), IsFelt: false) : FromText(timeS, text);
    }

    private static string After(string opening, string text) => text[opening.Length..].TrimStart(':').Trim();

    private string Joined(string opening) => Note.Length == 0 ? opening : $"{opening}: {Note}";
}
