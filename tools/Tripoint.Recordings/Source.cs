using Tripoint.Recordings.Packed;

namespace Tripoint.Recordings;

/// <summary>A file that the user named, unpacked and opened.</summary>
internal sealed class Source : IDisposable
{
    private readonly HashSet<string> _warned = [];
    private readonly Action<string> _warn;
    private readonly Containers _containers;

    /// <param name="path">A file, a WFDB record's name, or "-" for standard input.</param>
    /// <param name="options">What the user says about it.</param>
    /// <param name="warn">Gets each warning once, however often the file is read.</param>
    public Source(string path, ReadOptions options, Action<string> warn)
    {
        (Name, _warn) = (path == "-" ? "standard input" : path, warn);
        _containers = new Containers(options, Warn);
        try
        {
            string plain = Naming(() => _containers.Unpack(path));
            Options = _containers.HasUsedChannel ? options with { Channel = null } : options;
            File = Naming(() => FormatSniffer.Open(plain, Options, Warn));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Name { get; }

    public ReadOptions Options { get; }

    public IRecordingFile File { get; }

    public string Format => _containers.Format ?? File.Format;

    /// <summary>The files that no output may replace.</summary>
    public IEnumerable<string> Paths => File.Paths.Concat(_containers.Paths);

    /// <summary>The signals that the user may choose among, each as its index and then its name.</summary>
    public IReadOnlyList<string> Channels => [.. (File as ISignalFile)?.Signals.Select(signal => signal.ToString()) ?? []];

    public List<Mark> ReadMarks() => Naming(File.ReadMarks);

    public void Warn(string message)
    {
        lock (_warned)
        {
            if (_warned.Add(message))
            {
                _warn($"{Name}: {message}");
            }
        }
    }

    public InputException Named(InputException error) => new($"{Name}: {error.Message}") { Channels = Channels };

    public void Dispose() => _containers.Dispose();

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
}
