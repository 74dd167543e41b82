using System.Text;
using System.Text.Unicode;

namespace Tripoint.Recordings;

/// <summary>The one place where bytes become lines, whatever the encoding and line ending.</summary>
internal static class TextLines
{
    /// <summary>The encoding that the start of a file shows, or null if it is not text.</summary>
    public static Encoding? DetectEncoding(ReadOnlySpan<byte> head)
    {
        Encoding encoding = head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,

            // The head may end inside a character. Only names and the µ of µV depend on the legacy code page.
            _ when Utf8.IsValid(head[..(head.LastIndexOfAnyInRange((byte)0, (byte)0x7F) + 1)]) => Encoding.UTF8,
            _ => Encoding.Latin1,
        };

        // A serial log may open with line noise, so a few control characters do not make a file binary.
        string text = encoding.GetString(head).TrimEnd('\0');
        (int controls, int plain) = (0, 0);
        foreach (char letter in text)
        {
            controls += letter is < ' ' and not ('\t' or '\r' or '\n' or '\f' or '\x1A') ? 1 : 0;
            plain += letter <= '~' ? 1 : 0;
        }

        return controls * 50 > text.Length || (!encoding.IsSingleByte && encoding != Encoding.UTF8 && plain * 2 < text.Length) ? null : encoding;
    }

    /// <summary>A short text in a binary file, which says nothing of its encoding.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) => (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes);

    public static IEnumerable<string> Read(string path)
    {
        using var reader = new LineReader(path);
        while (reader.TryRead(out ReadOnlySpan<char> line))
        {
            yield return line.ToString();
        }
    }
}
