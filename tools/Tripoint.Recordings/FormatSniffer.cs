using System.Text.RegularExpressions;
using Tripoint.Recordings.Edf;
using Tripoint.Recordings.Intervals;
using Tripoint.Recordings.Tables;
using Tripoint.Recordings.Wfdb;

namespace Tripoint.Recordings;

/// <summary>Tells a file's format from its content.</summary>
internal static partial class FormatSniffer
{
    private const string SaveAsCsv = "save the samples as CSV, one a row";
    private const string ConvertWithBioSig = "convert it to EDF, for instance with BioSig's save2gdf";

    public static IRecordingFile Open(string path, ReadOptions options, Action<string> warn)
    {
        string? header = RecordFiles.FindHeader(path);
        if (!File.Exists(path))
        {
            return header is not null ? OpenWfdb(header, path, warn)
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
            return OpenWfdb(header, path, warn);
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
                    : "it is binary, and of no format that docs/files.md lists")));
        }

        return WfdbHeader.Matches(path) ? OpenWfdb(path, path, warn) : OpenTable(new Table(path, options, warn), options, warn);
    }

    public static byte[] ReadHead(string path)
    {
        using FileStream stream = File.OpenRead(path);
        byte[] head = new byte[65_536];
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    private static IRecordingFile OpenTable(Table table, ReadOptions options, Action<string> warn) => ContentSniffer.Sniff(table, options) switch
    {
        (Content.Intervals, Column column) => IntervalTable.Read(table, column, options, warn),
        (Content.BeatTimes, Column column) => BeatTimeTable.Read(table, column, options),
        (Content.HeartRates, _) => throw new InputException(
            "it holds heart rates, not an ECG or the intervals between beats; export the RR intervals, which a rate cannot give back"),
        _ => new TableFile(table, options, warn),
    };

    private static IRecordingFile OpenWfdb(string path, string named, Action<string> warn) => WfdbHeader.Read(path) switch
    {
        { Segments.Count: > 0 } header => new SegmentedRecord(path, header, warn),
        WfdbHeader header => (IRecordingFile?)AnnotatedBeats.TryRead(path, header, named, warn) ?? new WfdbRecord(path, header, warn),
    };

    /// <summary>Names a format that is not read, and what to do instead.</summary>
    private static string? NameForeign(ReadOnlySpan<byte> head, string? text) => head switch
    {
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xFF, 0xD8, 0xFF, ..] => "it is a picture; export the samples themselves, as CSV or EDF",
        _ when head.StartsWith("%PDF"u8) => "it is a PDF; export the samples themselves, as CSV or EDF",
        [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => "it is a zip archive; unpack it, and open the recording inside",
        _ when head.StartsWith("ISHNE1.0"u8) => $"it is an ISHNE Holter file; {ConvertWithBioSig}",
        _ when IsScp(head) => $"it is SCP-ECG; {ConvertWithBioSig}",
        _ when head.StartsWith("XDF:"u8) => $"it is XDF, as Lab Streaming Layer records; load it with pyxdf, and {SaveAsCsv}",
        _ when head.StartsWith("RIFF"u8) && head.IndexOf("WAVE"u8) == 8 => $"it is a WAV file; {SaveAsCsv}, and give --rate",
        { Length: > 132 } when head[128..].StartsWith("DICM"u8) => $"it is DICOM; {ConvertWithBioSig}",
        _ when head.StartsWith("MATLAB 7.3"u8) || head.StartsWith((ReadOnlySpan<byte>)[0x89, (byte)'H', (byte)'D', (byte)'F']) =>
            $"it is HDF5, as MATLAB's -v7.3 is; save it with -v7, or {SaveAsCsv}",
        _ when text.AsSpan().TrimStart(" \t\r\n\uFEFF") is ['{' or '[', ..] && JsonStart().IsMatch(text!) => $"it is JSON; {SaveAsCsv}",
        _ when text?.Contains('<') == true && XmlStart().IsMatch(text) => $"it is XML; {SaveAsCsv}, or convert it to EDF with BioSig's save2gdf",
        _ => null,
    };

    /// <summary>Its section 0 is named in later versions. In all, that begins by pointing to itself, at byte 7.</summary>
    private static bool IsScp(ReadOnlySpan<byte> head) =>
        head.Length > 32 && (head[16..].StartsWith("SCPECG"u8) || (head[8..10] is [0, 0] && head[22..32] is [0, 0, > 0, _, 0, 0, 7, 0, 0, 0]));

    // A table may have one line of JSON as its heading, so rows of numbers must not follow.
    [GeneratedRegex(@"\A[\s\uFEFF]*(?!.*\}[ \t]*[\r\n]+\s*[-\w""])(\{\s*""|\[\s*[\[{]|\[\s*[\r\n]|\[[-0-9., ]+\]\s*\z)")]
    private static partial Regex JsonStart();

    [GeneratedRegex(@"\A[\s\uFEFF]*<(\?xml|!|[A-Za-z][^<>]*>[\s\S]*</)")]
    private static partial Regex XmlStart();
}
