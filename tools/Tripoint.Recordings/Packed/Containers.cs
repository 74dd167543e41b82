using System.Text;

namespace Tripoint.Recordings.Packed;

/// <summary>
/// Readers look at a file more than once, and read rows. What comes in another form is first unpacked to a private temporary file,
/// most often as a table, so that names, times and rates are understood as in any other.
/// </summary>
internal sealed class Containers(ReadOptions options, Action<string> warn) : IDisposable
{
    private readonly List<TemporaryFile> _copies = [];

    /// <summary>The file as it was named, or the copy of what came through a pipe.</summary>
    public List<string> Paths { get; } = [];

    /// <summary>What it was before it became a table.</summary>
    public string? Format { get; private set; }

    /// <summary>True where the channel that the user asked for has already chosen among recordings.</summary>
    public bool HasUsedChannel { get; private set; }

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
        string plain = Gzip.Matches(FormatSniffer.ReadHead(packed)) ? Copy(target => Gzip.Inflate(packed, target, warn)) : packed;
        byte[] head = FormatSniffer.ReadHead(plain);
        HasUsedChannel = SamplesInCell.Matches(head);
        return head switch
        {
            _ when MatFile.Matches(head) => Write("MATLAB", writer => ArrayTable.Write(MatFile.Read(plain), options.Channel, writer)),
            _ when MatFile4.Matches(head) => Write("MATLAB", writer => ArrayTable.Write(MatFile4.Read(plain), options.Channel, writer)),
            _ when NumpyFile.Matches(head) => Write("NumPy", writer => ArrayTable.Write([NumpyFile.Read(plain)], null, writer)),
            _ when FitFile.Matches(head) => Write("FIT", writer => FitFile.WriteTable(plain, writer, warn)),
            _ when Spreadsheet.Matches(head) => Write("spreadsheet", writer => Spreadsheet.WriteTable(plain, writer, warn)),
            _ when HasUsedChannel => Write("samples in one cell", writer => SamplesInCell.WriteTable(plain, options.Channel, writer, warn)),
            _ when OneRow.Matches(head) => Write(null, writer => OneRow.WriteAsColumn(plain, writer)),
            _ => plain,
        };
    }

    public void Dispose() => _copies.ForEach(copy => copy.Dispose());

    private string Write(string? format, Action<TextWriter> write) => Copy(target =>
    {
        Format = format;
        using var writer = new StreamWriter(target, new UTF8Encoding(false), leaveOpen: true);
        write(writer);
    });

    private string Copy(Action<Stream> fill)
    {
        _copies.Add(new TemporaryFile(Path.GetTempFileName()));
        using FileStream target = File.Create(_copies[^1].Path);
        fill(target);
        return _copies[^1].Path;
    }
}
