using System.Text.RegularExpressions;
using Tripoint.Recordings.Wfdb;

namespace Tripoint.Recordings;

/// <summary>The recordings in some files and folders, each with a name of its own.</summary>
internal sealed partial class Study
{
    public Study(IEnumerable<string> paths)
    {
        List<(string Name, string Path)> found =
            [.. paths.SelectMany(path => Directory.Exists(path) ? InFolder(path) : [(Path.GetFileName(path), path)])];

        // A shell's * names every file of a record.
        HashSet<string> parts = [.. found.Select(file => file.Path).Where(IsHeader).SelectMany(PartsOf).Select(Path.GetFullPath)];
        HashSet<string> records = [.. found.Select(file => file.Path).Where(IsHeader).Select(Stem)];
        found = [.. found.Where(file => !parts.Contains(Path.GetFullPath(file.Path))
            && !(records.Contains(Stem(file.Path)) && IsAnnotations(file.Path)))
            .DistinctBy(file => Path.GetFullPath(file.Path))];

        PassedOver.RemoveAll(path => records.Contains(Stem(path)));

        // A name keeps its extension, or even its folder, where it would be another's.
        static string Bare(string name) => Path.ChangeExtension(name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name, null);
        ILookup<string, string> sharing = found.ToLookup(file => Bare(file.Name), file => file.Name, StringComparer.OrdinalIgnoreCase);
        Records = found.ConvertAll(file => (sharing[Bare(file.Name)].ToList() switch
        {
            [_] => Bare(file.Name),
            var names => names.Count(name => name.Equals(file.Name, StringComparison.OrdinalIgnoreCase)) == 1 ? file.Name : file.Path,
        }, file.Path));
    }

    public List<(string Name, string Path)> Records { get; }

    /// <summary>The files in the folders that are plainly no recordings.</summary>
    public List<string> PassedOver { get; } = [];

    private static bool IsHeader(string path) => path.EndsWith(".hea", StringComparison.OrdinalIgnoreCase) && File.Exists(path);

    private static string Stem(string path) => Path.ChangeExtension(Path.GetFullPath(path), null).ToUpperInvariant();

    /// <summary>Beside a header, any extension may be an annotator's name, except those of recordings in their own right.</summary>
    private static bool IsAnnotations(string path) => !OwnExtension().IsMatch(path);

    /// <summary>The signal files and segments that a header names. One that cannot be read says so when its turn comes.</summary>
    private static IEnumerable<string> PartsOf(string path)
    {
        try
        {
            var header = WfdbHeader.Read(path);
            return [.. header.Signals.Select(signal => signal.FileName).Concat(header.Segments.Select(segment => segment.Name + ".hea"))
                .Select(name => RecordFiles.Beside(path, name)).OfType<string>().Where(part => Path.GetFullPath(part) != Path.GetFullPath(path))];
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    /// <summary>Links to folders are not followed, as they may lead in a circle.</summary>
    private IEnumerable<(string Name, string Path)> InFolder(string folder, string prefix = "")
    {
        foreach (string path in Directory.EnumerateFileSystemEntries(folder).Order(StringComparer.Ordinal)
            .Where(path => Path.GetFileName(path)[0] != '.'))
        {
            string name = prefix + Path.GetFileName(path);
            if (Directory.Exists(path) ? new DirectoryInfo(path).LinkTarget is not null : NoRecording().IsMatch(Path.GetFileName(path)))
            {
                PassedOver.Add(path);
                continue;
            }

            foreach ((string, string) record in Directory.Exists(path) ? InFolder(path, name + "/") : [(name, path)])
            {
                yield return record;
            }
        }
    }

    [GeneratedRegex(@"\.(hea|csv|tsv|txt|edf|bdf|mat|npy|fit|hrm|xlsx?|gz)$", RegexOptions.IgnoreCase)]
    private static partial Regex OwnExtension();

    [GeneratedRegex(
        @"^(readme|licen[cs]e|records|annotators|\w+sums|doi|thumbs\.db|desktop\.ini|~\$.*)(\.txt)?$"
        + @"|\.(md|json|html?|shtml|pdf|png|jpe?g|svg|docx?|py|ipynb|m|r|xws|atr|qrs|mrk)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex NoRecording();
}
