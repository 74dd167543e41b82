using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Tripoint.Recordings.Packed;

/// <summary>Excel's xlsx and xls. The sheet with the most rows is read.</summary>
internal static class Spreadsheet
{
    public static bool Matches(ReadOnlySpan<byte> head) => head is [0xD0, 0xCF, 0x11, ..]
        || (head.StartsWith("PK\x03\x04"u8) && (head.IndexOf("[Content_Types].xml"u8) >= 0 || head.IndexOf("xl/"u8) >= 0));

    public static void WriteTable(string path, TextWriter writer, Action<string> warn)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            CheckSize(path);
            using FileStream stream = File.OpenRead(path);
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(stream);
            MoveToLongestSheet(reader, warn);
            Limits.CheckSignals(reader.FieldCount);
            while (reader.Read())
            {
                // Text that was pasted into one column is still a line of its table.
                writer.WriteLine(reader.FieldCount == 1 && reader.GetValue(0) is string line ? line
                    : string.Join(';', Enumerable.Range(0, reader.FieldCount).Select(column => Text(reader.GetValue(column)))));
            }
        }
        catch (Exception error) when (error is ExcelReaderException or InvalidDataException or XmlException or ArgumentException or FormatException
            or IndexOutOfRangeException or OverflowException or InvalidOperationException or NotSupportedException)
        {
            throw new InputException("it is an Office file, but no spreadsheet (xlsx or xls) that can be read: damaged, locked or of another kind");
        }
    }

    private static void CheckSize(string path)
    {
        if (FormatSniffer.ReadHead(path) is [(byte)'P', ..])
        {
            using ZipArchive archive = ZipFile.OpenRead(path);
            Limits.CheckUnpacked(archive.Entries.Sum(entry => entry.Length), new FileInfo(path).Length);
        }
    }

    private static void MoveToLongestSheet(IExcelDataReader reader, Action<string> warn)
    {
        List<int> rows = [reader.RowCount];
        while (reader.NextResult())
        {
            rows.Add(reader.RowCount);
        }

        reader.Reset();
        for (int sheet = rows.IndexOf(rows.Max()); sheet > 0; sheet--)
        {
            reader.NextResult();
        }

        if (rows.Count(count => count * 10 > rows.Max()) > 1)
        {
            warn($"it has several long sheets, and only '{reader.Name}' is read; to read another, save that alone");
        }
    }

    /// <summary>A time of day comes with the first days of Excel's calendar.</summary>
    private static string Text(object? value) => value switch
    {
        null => "",
        double number => ArrayTable.Text(number),
        DateTime time => time.ToString(time.Year > 1904 ? "yyyy-MM-ddTHH:mm:ss.fff" : "HH:mm:ss.fff", CultureInfo.InvariantCulture),
        TimeSpan span => FormattableString.Invariant($"{(int)span.TotalHours}:{span:mm\\:ss\\.fff}"),
        _ => $"\"{Convert.ToString(value, CultureInfo.InvariantCulture)?.ReplaceLineEndings(" ").Replace('"', '\'')}\"",
    };
}
