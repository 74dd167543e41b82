using System.Runtime.InteropServices;

namespace Tripoint.Recordings;

/// <summary>A file that is deleted when disposed, or when the program is interrupted.</summary>
internal sealed class TemporaryFile : IDisposable
{
    private readonly PosixSignalRegistration[] _signals;

    public TemporaryFile(string path)
    {
        Path = path;
        _signals = OperatingSystem.IsBrowser() ? [] : [.. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM }.Select(signal =>
            PosixSignalRegistration.Create(signal, _ => File.Delete(path)))];
    }

    public string Path { get; }

    public void Dispose()
    {
        Array.ForEach(_signals, signal => signal.Dispose());
        File.Delete(Path);
    }
}
