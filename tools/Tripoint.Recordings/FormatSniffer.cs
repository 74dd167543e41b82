using System.Text.RegularExpressions;
using Tripoint.Recordings.Edf;
using Tripoint.Recordings.Tables;
using Tripoint.Recordings.Wfdb;

namespace Tripoint.Recordings;

/// <summary>Tells a file's format from its content.</summary>
internal static partial class FormatSniffer
{
    private const string SaveAsCsv = "save the samples as CSV, one a row";

    public static ISignalFile Open(string path, ReadOptions options, Action<string> warn)
    {
        string? header = RecordFiles.FindHeader(path);
        if (!File.Exists(path))
        {
            return header is not null ? OpenWfdb(header, warn)
                : throw new InputException(Directory.Exists(path) ? "it is a folder, not a recording" : "no such file or WFDB record");
        }

        byte[] head = ReadHead(path);
        if (EdfHeader.Matches(head))
        {
            return new EdfFile(path, warn);
        }

        // A signal or annotation file has no mark of its own; the header beside it does.
        string? text = TextLines.DetectEncoding(head)?.GetString(head);
        string? foreign = NameForeign(head, text);
        if (header is not null && (RecordFiles.Names(header, path) || (text is null && foreign is null && WfdbHeader.Matches(header))))
        {
            return OpenWfdb(header, warn);
        }

        if (head.Length == 0)
        {
            throw new InputException("it is empty");
        }

        if (foreign is not null || text is null)
        {
            bool isSignalFile = path.EndsWith(".dat", StringComparison.OrdinalIgnoreCase);
            throw new InputException("it is not an ECG recording that can be read: " + (foreign
                ?? (isSignalFile ? "a WFDB signal file needs its .hea header beside it"
                    : "it is binary, and neither WFDB, EDF, BDF nor MATLAB")));
        }

        return WfdbHeader.Matches(path) ? OpenWfdb(path, warn) : new TableFile(path, options, warn);
    }

    public static bool IsTable(string path) => File.Exists(path) && ReadHead(path) is { Length: > 0 } head && !EdfHeader.Matches(head)
        && TextLines.DetectEncoding(head)?.GetString(head) is string text && NameForeign(head, text) is null && !WfdbHeader.Matches(path)
        && !(RecordFiles.FindHeader(path) is string header && RecordFiles.Names(header, path));

    public static byte[] ReadHead(string path)
    {
        using FileStream stream = File.OpenRead(path);
        byte[] head = new byte[65_536];
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    private static ISignalFile OpenWfdb(string path, Action<string> warn) => WfdbHeader.Read(path) switch
    {
        { Segments.Count: > 0 } header => new SegmentedRecord(path, header, warn),
        WfdbHeader header => new WfdbRecord(path, header, warn),
    };

    /// <summary>Names a format that is not read, and what to do instead.</summary>
    private static string? NameForeign(ReadOnlySpan<byte> head, string? text) => head switch
    {
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xFF, 0xD8, 0xFF, ..] => "it is a picture; export the samples themselves, as CSV or EDF",
        _ when head.StartsWith("%PDF"u8) => "it is a PDF; export the samples themselves, as CSV or EDF",
        [(byte)'P', (byte)'K', 3, 4, ..] when head.IndexOf("[Content_Types].xml"u8) >= 0 || head.IndexOf("xl/"u8) >= 0 =>
            "it is an Excel spreadsheet (xlsx); save the sheet as CSV",
        [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => "it is a zip archive; unpack it, and open the recording inside",
        [0xD0, 0xCF, 0x11, ..] => "it is an Excel spreadsheet (xls); save the sheet as CSV",
        _ when head.StartsWith("RIFF"u8) && head.IndexOf("WAVE"u8) == 8 => $"it is a WAV file; {SaveAsCsv}, and give --rate",
        { Length: > 132 } when head[128..].StartsWith("DICM"u8) => "it is DICOM; convert it to EDF, for instance with BioSig's save2gdf",
        _ when head.StartsWith("MATLAB 7.3"u8) || head.StartsWith((ReadOnlySpan<byte>)[0x89, (byte)'H', (byte)'D', (byte)'F']) =>
            $"it is HDF5, as MATLAB's -v7.3 is; save it with -v7, or {SaveAsCsv}",
        _ when text is not null && JsonStart().IsMatch(text) => $"it is JSON; {SaveAsCsv}",
        _ when text is not null && XmlStart().IsMatch(text) => $"it is XML; {SaveAsCsv}, or convert it to EDF with BioSig's save2gdf",
        _ => null,
    };

    // A table may have one line of JSON as its heading, so rows of numbers must not follow.
    [GeneratedRegex(@"\A[\s\uFEFF]*(?!.*\}[ \t]*[\r\n]+\s*[-\w""])(\{\s*""|\[\s*[\[{]|\[\s*[\r\n]|\[[-0-9., ]+\]\s*\z)")]
    private static partial Regex JsonStart();

    [GeneratedRegex(@"\A[\s\uFEFF]*<(\?xml|!|[A-Za-z][^<>]*>[\s\S]*</)")]
    private static partial Regex XmlStart();
}
