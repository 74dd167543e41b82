using System.Globalization;

namespace Tripoint.Recordings.Edf;

/// <summary>One signal's header fields. The ranges stay text, so that a fault in an unused signal stops nothing.</summary>
internal sealed record EdfSignal(
    string Label, string Units, string PhysicalMin, string PhysicalMax, string DigitalMin, string DigitalMax, long SamplesPerRecord)
{
    public bool IsAnnotations => Label is "EDF Annotations" or "BDF Annotations";
}

/// <summary>The header of an EDF, EDF+ or BDF file. <paramref name="Records"/> is negative where the count is unknown.</summary>
internal sealed record EdfHeader(int SampleBytes, string Variant, long Records, double RecordSeconds, IReadOnlyList<EdfSignal> Signals)
{
    public const string Equipment = "Tripoint";

    private const int BlockBytes = 256;

    // The bytes of each field in the general header.
    private static readonly Range RecordingField = 88..168;
    private static readonly Range StartField = 168..184;
    private static readonly Range VariantField = 192..197;
    private static readonly Range RecordsField = 236..244;
    private static readonly Range RecordSecondsField = 244..252;
    private static readonly Range SignalsField = 252..256;

    // And in a signal's, if that stood alone.
    private static readonly Range LabelField = 0..16;
    private static readonly Range UnitsField = 96..104;
    private static readonly Range PhysicalMinimumField = 104..112;
    private static readonly Range PhysicalMaximumField = 112..120;
    private static readonly Range DigitalMinimumField = 120..128;
    private static readonly Range DigitalMaximumField = 128..136;
    private static readonly Range SamplesField = 216..224;

    public string? Start { get; private init; }

    /// <summary>Whether <c>convert</c> wrote it, so that annotations say where the signal is missing.</summary>
    public bool IsOurs { get; private init; }

    public long RecordBytes => BytesBefore(Signals.Count);

    public int Length => BlockBytes * (Signals.Count + 1);

    public bool IsDiscontinuous => Variant.EndsWith("+D", StringComparison.Ordinal);

    public long BytesBefore(int signal) => Signals.Take(signal).Sum(other => other.SamplesPerRecord) * SampleBytes;

    public static bool Matches(ReadOnlySpan<byte> head) =>
        (head is [0xFF, ..] && head[1..].StartsWith("BIOSEMI"u8))
        || (head.StartsWith("0       "u8) && head[..Math.Min(head.Length, BlockBytes)].IndexOfAny((byte)'\n', (byte)'\r') < 0);

    public static EdfHeader Read(string path)
    {
        using FileStream stream = File.OpenRead(path);
        byte[] general = ReadBytes(stream, BlockBytes);
        long count = Count(Text(general.AsSpan(SignalsField)), "number of signals");
        Limits.CheckSignals(count);
        byte[] table = ReadBytes(stream, BlockBytes * (int)count);

        // The table lists one field for all signals, then the next field.
        EdfSignal SignalAt(int signal)
        {
            string Field(Range field)
            {
                (int start, int width) = field.GetOffsetAndLength(BlockBytes);
                return Text(table.AsSpan(start * (int)count + signal * width, width));
            }

            return new EdfSignal(
                Field(LabelField), Field(UnitsField), Field(PhysicalMinimumField), Field(PhysicalMaximumField), Field(DigitalMinimumField),
                Field(DigitalMaximumField), Count(Field(SamplesField), "number of samples in a data record"));
        }

        bool isBdf = general[0] == 0xFF;
        string plain = isBdf ? "BDF" : "EDF";
        string reserved = Text(general.AsSpan(VariantField));
        string records = Text(general.AsSpan(RecordsField));
        return new EdfHeader(
            isBdf ? 3 : 2,
            reserved is "EDF+C" or "EDF+D" or "BDF+C" or "BDF+D" ? reserved : plain,
            records.Length == 0 ? -1 : (long)Number(records, "number of data records"),
            Number(Text(general.AsSpan(RecordSecondsField)), "data record duration"),
            [.. Enumerable.Range(0, (int)count).Select(SignalAt)])
        {
            Start = ReadStart(Text(general.AsSpan(StartField))),
            IsOurs = Text(general.AsSpan(RecordingField)).EndsWith(Equipment, StringComparison.Ordinal),
        };
    }

    /// <summary>Years run from 1985, and its first moment is what an anonymised file holds.</summary>
    private static string? ReadStart(string text)
    {
        if (!DateTime.TryParseExact(text, "dd.MM.yyHH.mm.ss", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime start))
        {
            return null;
        }

        start = start.AddYears(start.Year < 1985 ? 100 : 0);
        DateOnly? date = start.Date == new DateTime(1985, 1, 1) ? null : DateOnly.FromDateTime(start);
        return date is null && start.TimeOfDay == TimeSpan.Zero ? null : StartTime.Of(date, TimeOnly.FromDateTime(start));
    }

    public static double Number(string text, string what) =>
        LoneNumber.Parse(text) ?? throw new InputException($"the EDF header's {what}, '{text}', is not a number");

    private static long Count(string text, string what) => Number(text, what) is >= 0 and < 1e8 and double value && double.IsInteger(value)
        ? (long)value
        : throw new InputException($"the EDF header's {what}, '{text}', is not a count");

    private static string Text(ReadOnlySpan<byte> bytes) => TextLines.Decode(bytes).Trim(' ', '\0');

    private static byte[] ReadBytes(Stream stream, int count)
    {
        byte[] bytes = new byte[count];
        return stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false) == count
            ? bytes
            : throw new InputException("it is truncated inside its EDF header");
    }
}
