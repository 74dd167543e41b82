namespace Tripoint.Recordings.Wfdb;

/// <summary>Finds the files of a WFDB record, which old media and Windows leave in either letter case.</summary>
internal static class RecordFiles
{
    private static readonly EnumerationOptions AnyCase = new() { MatchCasing = MatchCasing.CaseInsensitive, AttributesToSkip = 0 };

    /// <summary>The header of a record named with any of its extensions, or with none.</summary>
    public static string? FindHeader(string path) =>
        path.Length == 0 ? null : Find(path + ".hea") ?? Find(Path.ChangeExtension(path, ".hea"));

    public static string? Find(string path)
    {
        if (File.Exists(path))
        {
            return path;
        }

        string folder = Path.GetDirectoryName(path) is { Length: > 0 } named ? named : ".";
        return !Directory.Exists(folder) ? null : Directory.EnumerateFiles(folder, Path.GetFileName(path), AnyCase)
            .Where(file => Path.GetFileName(file).Equals(Path.GetFileName(path), StringComparison.OrdinalIgnoreCase))
            .Min(StringComparer.Ordinal);
    }

    /// <summary>A file that a header names. Headers often keep the folder that they were written in.</summary>
    public static string? Beside(string header, string name) => name.Contains('\0') ? null
        : Find(Path.Combine(Path.GetDirectoryName(header) ?? "", name))
            ?? Find(Path.Combine(Path.GetDirectoryName(header) ?? "", LastPart(name)));

    /// <summary>Whether a file is the record's own, and not, say, a CSV that shares its name.</summary>
    public static bool Names(string header, string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".hea" or ".atr"
        || (WfdbHeader.Matches(header) && TextLines.Read(header).Any(line =>
            LastPart(line.TrimStart().Split(' ', '\t')[0]).Equals(Path.GetFileName(path), StringComparison.OrdinalIgnoreCase)));

    private static string LastPart(string name) => name[(name.LastIndexOfAny(['/', '\\']) + 1)..];
}
