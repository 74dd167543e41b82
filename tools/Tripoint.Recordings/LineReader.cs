namespace Tripoint.Recordings;

/// <summary>The lines of a text file, whatever their ending, without a string for each.</summary>
internal sealed class LineReader(string path) : IDisposable
{
    private readonly StreamReader _reader = new(
        path,
        TextLines.DetectEncoding(FormatSniffer.ReadHead(path)) ?? throw new InputException($"{Path.GetFileName(path)} is not text"),
        detectEncodingFromByteOrderMarks: true,
        Limits.LineLength);

    private readonly char[] _buffer = new char[2 * Limits.LineLength];
    private int _start;
    private int _end;
    private bool _isAfterReturn;

    /// <summary>That of the last line read, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>The line is valid until the next is read.</summary>
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        while (true)
        {
            line = _buffer.AsSpan(_start, _end - _start);
            int length = line.IndexOfAny('\r', '\n');
            if ((length < 0 ? line.Length : length) > Limits.LineLength)
            {
                throw new InputException($"line {Number + 1} is longer than the limit of {Limits.LineLength} characters");
            }

            if (length < 0 && Refill())
            {
                continue;
            }

            bool isEndOfPair = length == 0 && _isAfterReturn && line[0] == '\n';
            _isAfterReturn = length >= 0 && line[length] == '\r';
            line = _buffer.AsSpan(_start, length < 0 ? _end - _start : length);
            _start = length < 0 ? _end : _start + length + 1;
            if (!isEndOfPair)
            {
                bool isLine = length >= 0 || !line.IsEmpty;
                line = line is [> ' ' and <= '~', .., > ' ' and <= '~'] ? line : line.Trim("\uFEFF\0\x1A");
                Number += isLine ? 1 : 0;
                return isLine;
            }
        }
    }

    public void Dispose() => _reader.Dispose();

    private bool Refill()
    {
        Array.Copy(_buffer, _start, _buffer, 0, _end - _start);
        (_start, _end) = (0, _end - _start);
        int read = _reader.Read(_buffer, _end, _buffer.Length - _end);
        _end += read;
        return read > 0;
    }
}
