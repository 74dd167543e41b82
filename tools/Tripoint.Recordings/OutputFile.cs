namespace Tripoint.Recordings;

/// <summary>A file that appears whole on <see cref="Commit"/>, or not at all.</summary>
internal sealed class OutputFile : IDisposable
{
    private readonly TemporaryFile _draft;

    private OutputFile(string path, IEnumerable<string> inputs)
    {
        Target = path.Length > 0 ? Resolve(path) : throw new InputException("the name of an output file is empty");
        string? problem = File.Exists(Target) switch
        {
            false when Directory.Exists(Target) => "it is a folder",
            false when !Directory.Exists(Path.GetDirectoryName(Target)) => "its folder does not exist",
            true when inputs.Any(input => Resolve(input).Equals(Target, StringComparison.OrdinalIgnoreCase)) => "it is part of the input",
            true when Path.GetDirectoryName(Target) is "/dev" or "/dev/pts" => "it is a device",
            true when inputs.Any(IsCopyOfTarget) => "it holds the same as the input, so it may be the input",
            _ => null,
        };
        if (problem is not null)
        {
            throw new InputException($"cannot write {path}: {problem}");
        }

        string draft = Path.Combine(Path.GetDirectoryName(Target)!, $".{Path.GetRandomFileName()}.tmp");
        try
        {
            Stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Delete);
        }
        catch (UnauthorizedAccessException)
        {
            throw new InputException($"cannot write {path}: its folder is not writable");
        }

        _draft = new TemporaryFile(draft);
    }

    public string Target { get; }

    public Stream Stream { get; }

    /// <summary>Returns null without a path. Refuses to replace one of <paramref name="inputs"/>, by whatever name it is reached.</summary>
    public static OutputFile? OpenIfNamed(string? path, IEnumerable<string> inputs) => path is null ? null : new OutputFile(path, inputs);

    public void Fill(Action<Stream> write) => write(Stream);

    public void Commit()
    {
        Stream.Dispose();
        File.Move(_draft.Path, Target, overwrite: true);
    }

    public void Dispose()
    {
        _draft.Dispose();
        Stream.Dispose();
    }

    /// <summary>A pipe does not say which file it was fed from, so its copy is compared.</summary>
    private bool IsCopyOfTarget(string input) => File.Exists(input) && new FileInfo(input).Length is > 0 and long length
        && length == new FileInfo(Target).Length && Hash(input).SequenceEqual(Hash(Target));

    private static byte[] Hash(string path)
    {
        using FileStream stream = File.OpenRead(path);
        return System.Security.Cryptography.SHA256.HashData(stream);
    }

    /// <summary>The full path with every link followed, in the folders above it too.</summary>
    private static string Resolve(string path)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not string folder)
        {
            return full;
        }

        var entry = new FileInfo(Path.Combine(Resolve(folder), Path.GetFileName(full)));
        return entry.LinkTarget is null ? entry.FullName : Resolve(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
