using System.Text.RegularExpressions;
using Tripoint.Recordings.Tables;

namespace Tripoint.Recordings.Packed;

/// <summary>A table with a recording on each row, and all of its samples in one cell, as Withings and Fitbit export.</summary>
internal static partial class SamplesInCell
{
    public static bool Matches(byte[] head)
    {
        string[] lines = TextLines.DetectEncoding(head)?.GetString(head).Split(['\r', '\n'], 3, StringSplitOptions.RemoveEmptyEntries) ?? [];
        return lines is [string header, { Length: > 400 } row, ..]
            && !OneRow.IsSamples(header) && DialectOf(header).Split(header).Length > 1 && LongCell().IsMatch(row);
    }

    /// <summary>Writes one row's samples as a column, under what its other cells say. The channel is that row's index.</summary>
    public static void WriteTable(string path, string? channel, TextWriter writer, Action<string> warn)
    {
        Limits.CheckHeld(2 * new FileInfo(path).Length);
        List<string> lines = [.. File.ReadLines(path, TextLines.DetectEncoding(FormatSniffer.ReadHead(path))!).Where(line => line.Trim().Length > 0)];
        Dialect dialect = DialectOf(lines[0]);
        int index = channel is null ? 0 : int.TryParse(channel, null, out int asked) && asked >= 0 && asked < lines.Count - 1 ? asked
            : throw new InputException($"it has a recording on each row, so --channel takes 0 to {lines.Count - 2}");
        if (lines.Count > 2 && channel is null)
        {
            warn($"it holds {lines.Count - 1} recordings, and the first is read; choose another with --channel 1 to {lines.Count - 2}");
        }

        string[] cells = dialect.Split(lines[index + 1]);
        string samples = cells.MaxBy(cell => cell.Length)!;
        foreach ((string name, string cell) in dialect.Split(lines[0]).Zip(cells).Where(pair => pair.Second != samples))
        {
            writer.Write(RateName().IsMatch(name) ? $"# Sampling rate: {cell} Hz\n" : StartTime.In(cell) is string start ? $"# Start {start}\n" : "");
        }

        writer.WriteLine("signal");
        Array.ForEach(samples.Split([.. " ,;|[]"], StringSplitOptions.RemoveEmptyEntries), writer.WriteLine);
    }

    private static Dialect DialectOf(string header) => new(",;\t".MaxBy(delimiter => header.Count(delimiter.Equals)), '.');

    [GeneratedRegex(@"[,;\t](""\[?|\[) ?([-+0-9.eE]+[ ,;|]+){200}|[,;\t]([-+0-9.]+ ){200}", RegexOptions.ExplicitCapture)]
    private static partial Regex LongCell();

    [GeneratedRegex(@"^(fs|frequency|sampl\w*[ _]?(rate|freq\w*))([ _(\[]+hz\W?)?$", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex RateName();
}
