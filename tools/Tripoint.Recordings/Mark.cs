namespace Tripoint.Recordings;

/// <summary>A moment at which the wearer felt something, as the live page saves it: a last cell that begins with those words.</summary>
internal readonly record struct Mark(double TimeS, string Note)
{
    private const string Opening = "felt something";

    /// <summary>The marks in a file that the live page saved. Other files have none.</summary>
    public static List<Mark> ReadAll(string path) =>
        TextLines.Read(path).FirstOrDefault()?.EndsWith(",clock,mark", StringComparison.Ordinal) != true ? [] :
    [
        .. from line in TextLines.Read(path)
           let at = line.IndexOf(Opening, StringComparison.Ordinal)
           where at > 0 && LoneNumber.Parse(line.Split(',')[0]) is not null
           select new Mark(LoneNumber.Parse(line.Split(',')[0])!.Value, Unquote(line[(at + Opening.Length)..], line[at - 1] == '"')),
    ];

    private static string Unquote(string rest, bool isQuoted) =>
        (isQuoted && rest.EndsWith('"') ? rest[..^1].Replace("\"\"", "\"", StringComparison.Ordinal) : rest).TrimStart(':').Trim();
}
