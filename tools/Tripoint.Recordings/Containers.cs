using System.IO.Compression;
using System.Text;
using Tripoint.Recordings.Matlab;
using Tripoint.Recordings.Tables;

namespace Tripoint.Recordings;

/// <summary>
/// Readers look at a file more than once, and read rows. What comes in another form is first unpacked to a private temporary file.
/// </summary>
internal sealed class Containers : IDisposable
{
    private readonly List<TemporaryFile> _copies = [];

    /// <summary>The file as it was named, or the copy of what came through a pipe.</summary>
    public List<string> Paths { get; } = [];

    /// <summary>Returns the path to read: that of the file itself, if it needs no unpacking.</summary>
    public string Unpack(string path)
    {
        if (path != "-" && !File.Exists(path))
        {
            return path;
        }

        using (Stream source = path == "-" ? Console.OpenStandardInput() : File.OpenRead(path))
        {
            path = path == "-" || !source.CanSeek ? Copy(source.CopyTo) : path;
            Paths.Add(path);
        }

        if (Wfdb.RecordFiles.FindHeader(path) is string header && Wfdb.RecordFiles.Names(header, path))
        {
            return path;
        }

        string packed = path;
        string plain = FormatSniffer.ReadHead(packed) is [0x1F, 0x8B, ..] ? Copy(target => Inflate(packed, target)) : packed;
        byte[] head = FormatSniffer.ReadHead(plain);
        if (MatFile.Matches(head))
        {
            return Write(writer => MatTable.Write(MatFile.Read(plain), writer));
        }

        return OneRow.Matches(head) ? Write(writer => OneRow.WriteAsColumn(plain, writer)) : plain;
    }

    public void Dispose() => _copies.ForEach(copy => copy.Dispose());

    private static void Inflate(string path, Stream target)
    {
        using var source = new GZipStream(File.OpenRead(path), CompressionMode.Decompress);
        long packedBytes = new FileInfo(path).Length;
        byte[] block = new byte[1 << 16];
        try
        {
            for (int read = source.Read(block); read > 0; read = source.Read(block))
            {
                target.Write(block, 0, read);
                Limits.CheckUnpacked(target.Position, packedBytes);
            }
        }
        catch (InvalidDataException)
        {
            throw new InputException("it is a damaged gzip file");
        }
    }

    private string Write(Action<TextWriter> write) => Copy(target =>
    {
        using var writer = new StreamWriter(target, new UTF8Encoding(false), leaveOpen: true);
        write(writer);
    });

    private string Copy(Action<Stream> fill)
    {
        _copies.Add(new TemporaryFile(Path.GetTempFileName()));
        using FileStream target = File.OpenWrite(_copies[^1].Path);
        fill(target);
        return _copies[^1].Path;
    }
}
