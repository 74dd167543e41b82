namespace Tripoint.Recordings;

/// <summary>A file that the user named, unpacked, which may hold an ECG or only its intervals.</summary>
internal sealed class Source : IDisposable
{
    private readonly Containers _containers = new();

    /// <param name="path">A file, a WFDB record's name, or "-" for standard input.</param>
    public Source(string path)
    {
        Name = path == "-" ? "standard input" : path;
        try
        {
            PlainPath = Naming(() => _containers.Unpack(path));
        }
        catch (Exception error) when (error is InputException or IOException)
        {
            Dispose();
            throw;
        }
    }

    public string Name { get; }

    public string PlainPath { get; }

    /// <inheritdoc cref="Containers.Paths"/>
    public IEnumerable<string> Paths => _containers.Paths;

    /// <summary>Puts the file's name ahead of any refusal.</summary>
    public T Naming<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            throw Named(error);
        }
    }

    public InputException Named(InputException error) => new($"{Name}: {error.Message}");

    public void Dispose() => _containers.Dispose();
}
