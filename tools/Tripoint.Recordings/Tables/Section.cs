using System.Text.RegularExpressions;

namespace Tripoint.Recordings.Tables;

/// <summary>
/// The part of a file to read, where titles divide it: "[HRData]" among other sections, or "RR intervals, raw" after a summary.
/// </summary>
/// <param name="Title">Its title.</param>
/// <param name="First">The index of that line.</param>
/// <param name="Rows">How many of its lines in the file's head begin with a number.</param>
internal sealed partial record Section(string Title, int First, int Rows)
{
    /// <summary>More numbers than this above the first title are no summary, and that line is a stray one.</summary>
    private const int LongestSummary = 40;

    /// <summary>The one that the user names, or else the first list that is about as long as any. Null if there is none.</summary>
    public static Section? Choose(List<string> head, string? channel)
    {
        List<Section> sections = [];
        int rowsAbove = 0;
        for (int i = 0; i < head.Count; i++)
        {
            if (BeginsWithNumber(head[i]) && sections.Count > 0)
            {
                sections[^1] = sections[^1] with { Rows = sections[^1].Rows + 1 };
            }
            else if (BeginsWithNumber(head[i]) && ++rowsAbove > LongestSummary)
            {
                return null;
            }
            else if (IsTitle(head[i]) && sections.LastOrDefault()?.Title != head[i].Trim())
            {
                sections.Add(new Section(head[i].Trim(), i, 0));
            }
        }

        int most = sections.MaxBy(section => section.Rows)?.Rows ?? 0;
        return sections.Find(section => section.IsNamed(channel)) ?? sections.Find(section => section.IsNamed("HRData"))
            ?? sections.Find(section => section.Rows > 0 && 2 * section.Rows >= most && SignalNames.IsInterval(section.Title));
    }

    public bool IsNamed(string? name) => Title.Trim('[', ']').Equals(name?.Trim('[', ']'), StringComparison.OrdinalIgnoreCase);

    /// <summary>The same title again is a log that was appended to.</summary>
    public bool EndsAt(string line) => IsTitle(line) && line.Trim() != Title;

    private static bool BeginsWithNumber(string line) => line.AsSpan().TrimStart(" \t\"-") is [>= '0' and <= '9', ..];

    private static bool IsTitle(string line) => !BeginsWithNumber(line) && !TableLayout.IsComment(line)
        && (Bracketed().IsMatch(line) || (SignalNames.IsInterval(line) && !SignalNames.IsEcg(line) && !HoldsValue().IsMatch(line)));

    [GeneratedRegex(@"^\s*\[\p{L}[\w -]*\]\s*$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"(^|[\s,;:=])[-+]?[0-9]")]
    private static partial Regex HoldsValue();
}
