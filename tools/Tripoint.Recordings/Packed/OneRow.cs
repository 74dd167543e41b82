using System.Text;

namespace Tripoint.Recordings.Packed;

/// <summary>A file with every sample on one line, as MATLAB and NumPy write a row.</summary>
internal static class OneRow
{
    /// <summary>A lone line with this many numbers is samples.</summary>
    private const int LeastSamples = 200;
    private const string Separators = " \t,;[]";

    public static bool Matches(byte[] head)
    {
        string[] lines = TextLines.DetectEncoding(head)?.GetString(head).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries) ?? [];
        return Array.FindIndex(lines, IsSamples) is >= 0 and int at && at == lines.Length - 1;
    }

    /// <summary>Lines above the row stay as they are, as they may state the rate.</summary>
    public static void WriteAsColumn(string path, TextWriter writer)
    {
        byte[] head = FormatSniffer.ReadHead(path);
        Encoding encoding = TextLines.DetectEncoding(head)!;
        string text = encoding.GetString(head).TrimStart('\uFEFF').TrimEnd();
        int start = text.LastIndexOfAny(['\r', '\n']) + 1;
        string row = text[start..];

        // Where something else splits the numbers, a comma is their decimal mark.
        bool keepsCommas = row.Contains(';') || (row.AsSpan().ContainsAny(' ', '\t') && !row.Contains(", ", StringComparison.Ordinal));
        using var reader = new StreamReader(path, encoding);
        writer.Write(text[..start]);
        reader.ReadBlock(new char[start]);
        (bool isInNumber, bool hasEnded) = (false, false);
        for (int read = reader.Read(); read >= 0; read = reader.Read())
        {
            char letter = (char)read;
            hasEnded |= letter is '\r' or '\n';
            bool isPart = letter is not ('\r' or '\n') && (!Separators.Contains(letter) || (letter == ',' && keepsCommas));
            if (isPart && hasEnded)
            {
                throw new InputException(
                    $"it has several rows of over {Limits.Signals} numbers, and the limit is {Limits.Signals} columns; save a signal to a column");
            }

            if (isPart || isInNumber)
            {
                writer.Write(isPart ? letter : '\n');
            }

            isInNumber = isPart;
        }
    }

    public static bool IsSamples(string line) => line.Length >= 2 * LeastSamples - 1
        && line.Split(Separators.ToCharArray(), StringSplitOptions.RemoveEmptyEntries) is { Length: >= LeastSamples } fields
        && fields.Count(field => LoneNumber.Parse(field) is not null) * 10 >= fields.Length * 9;
}
