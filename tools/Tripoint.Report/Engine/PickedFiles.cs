using Tripoint.Recordings;

namespace Tripoint.Report.Engine;

/// <summary>Copies of the files that the user gave the page, in a private folder. In a browser that folder is in memory.</summary>
internal sealed class PickedFiles : IDisposable
{
    private const long MostBytes = 1L << 30;
    private const int MostFiles = 2000;

    private readonly Lazy<DirectoryInfo> _folder = new(() => Directory.CreateTempSubdirectory("tripoint"));
    private readonly List<string> _paths = [];
    private FileStream? _filling;
    private long _bytes;

    public void Begin(string name, long size)
    {
        _filling?.Dispose();
        if ((_bytes += size) > MostBytes || _paths.Count == MostFiles)
        {
            throw new InputException($"the page takes up to {MostBytes >> 20} MB in up to {MostFiles} files; use tripoint analyze for more");
        }

        string path = Path.Combine(_folder.Value.FullName, string.Join('_', name.Split([.. Path.GetInvalidFileNameChars(), '\\'])));
        _filling = Path.Exists(path) ? throw new InputException($"two of the files are named {name}")
            : new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
        _filling.SetLength(size);
        _paths.Add(path);
    }

    public void Append(ReadOnlySpan<byte> part)
    {
        if (_filling is not { CanWrite: true } file || file.Position + part.Length > file.Length)
        {
            throw new InputException("a file changed while it was being read; pick it again");
        }

        file.Write(part);
    }

    /// <summary>A WFDB record is several files, and several files may be several records.</summary>
    public List<(string Name, string Path)> Records()
    {
        _filling?.Dispose();
        return new Study(_paths).Records.ConvertAll(record => (Path.GetFileName(record.Path), record.Path));
    }

    public string PathOf(string name) =>
        Records().Find(record => record.Name == name).Path ?? throw new InputException($"{name} is not among the files");

    /// <summary>The user knows the files by their names alone.</summary>
    public string WithoutFolder(string message) =>
        _folder.IsValueCreated ? message.Replace(_folder.Value.FullName + Path.DirectorySeparatorChar, "", StringComparison.Ordinal) : message;

    public void Dispose()
    {
        _filling?.Dispose();
        if (_folder.IsValueCreated)
        {
            _folder.Value.Delete(recursive: true);
        }
    }
}
