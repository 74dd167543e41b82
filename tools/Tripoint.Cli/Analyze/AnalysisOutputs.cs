using Tripoint.Recordings;

namespace Tripoint.Cli.Analyze;

/// <summary>The files that <c>analyze</c> is to write besides its results, or for a study their folders.</summary>
internal sealed record AnalysisOutputs(string? Html, string? Rr, string? RrTimes, string? Annotations)
{
    /// <summary>The other recordings of a study, which must not be replaced either.</summary>
    public IReadOnlySet<string> Spared { get; init; } = new HashSet<string>();

    public IEnumerable<string> Named => new[] { Html, Rr, RrTimes, Annotations }.OfType<string>();

    public static string FileNameOf(string record) => record.Replace('/', '_').Replace('\\', '_').Replace(':', '_');

    /// <summary>Those of one record of a study.</summary>
    public AnalysisOutputs For(string record)
    {
        string? In(string? folder, string ending)
        {
            string? path = folder is null ? null : Path.Combine(folder, FileNameOf(record) + ending);
            return path is not null && Spared.Contains(Path.GetFullPath(path))
                ? throw new InputException($"cannot write {path}: it is part of the input")
                : path;
        }

        return new(In(Html, ".html"), In(Rr, ".rr.txt"), In(RrTimes, ".rr.csv"), In(Annotations, ".qrs"));
    }
}
