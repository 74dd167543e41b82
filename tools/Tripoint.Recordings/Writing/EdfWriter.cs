using System.Globalization;
using System.Text;
using Tripoint.Recordings.Edf;
using static System.FormattableString;

namespace Tripoint.Recordings.Writing;

/// <summary>
/// Writes continuous EDF+, in data records of about a second. EDF has no value for a missing sample, so the last one is held, under
/// an annotation that says so. Another says where the signal ends inside the last record.
/// </summary>
internal static class EdfWriter
{
    private const int FieldWidth = 8;

    /// <summary>Enough for the list that opens each record with its time.</summary>
    private const int TimeBytes = 24;

    public static void Write(SignalToWrite signal, Stream stream)
    {
        int perRecord = (int)Math.Round(signal.RateHz);
        double recordS = Fitting(perRecord / signal.RateHz, MidpointRounding.ToEven);
        long records = (signal.Samples + perRecord - 1) / perRecord;
        double lowest = Fitting(signal.LowestMv, MidpointRounding.ToNegativeInfinity);
        double highest = Fitting(signal.HighestMv, MidpointRounding.ToPositiveInfinity);

        // The header holds whole seconds, and the first record's time holds the rest. Any record may carry any annotation.
        (DateOnly? Date, TimeOnly Time) start = StartTime.Parts(signal.Start) ?? default;
        double firstS = start.Time.Millisecond / 1000.0;
        List<byte[]> lists = [.. Annotations(signal, perRecord / recordS, isLastFull: signal.Samples % perRecord == 0)
            .Select(note => Encode(note, firstS))];
        List<byte[]> shares = [.. lists.Chunk((int)(lists.Count / records) + 1).Select(share => share.SelectMany(list => list).ToArray())];
        byte[] notes = new byte[(TimeBytes + shares.Select(share => share.Length).DefaultIfEmpty().Max() + 1) / 2 * 2];

        using var writer = new BinaryWriter(stream, Encoding.ASCII, leaveOpen: true);
        writer.Write(Header(start, records, recordS, [
            [signal.Name, "", signal.Units, Text(lowest), Text(highest), "-32768", "32767", "", $"{perRecord}", ""],
            ["EDF Annotations", "", "", "-1", "1", "-32768", "32767", "", $"{notes.Length / 2}", ""]]));
        short last = 0;
        foreach ((int record, double[] values) in signal.Millivolts.Chunk(perRecord).Index())
        {
            for (int i = 0; i < perRecord; i++)
            {
                last = i >= values.Length || double.IsNaN(values[i])
                    ? last
                    : (short)Math.Round((values[i] - lowest) / (highest - lowest) * 65_535 - 32_768);
                writer.Write(last);
            }

            Array.Clear(notes);
            byte[] time = Encode(new EdfAnnotation(record * recordS, 0, ""), firstS);
            time.CopyTo(notes, 0);
            shares.ElementAtOrDefault(record)?.CopyTo(notes, time.Length);
            writer.Write(notes);
        }
    }

    private static IEnumerable<EdfAnnotation> Annotations(SignalToWrite signal, double rateHz, bool isLastFull) => signal.Marks
        .Select(mark => new EdfAnnotation(mark.TimeS, 0, mark.Text))
        .Concat(signal.Gaps.Select(gap => new EdfAnnotation(gap.First / rateHz, gap.Count / rateHz, Mark.SignalMissing)))
        .Concat(isLastFull ? [] : [new EdfAnnotation(signal.Samples / rateHz, 0, EdfAnnotations.RecordingEnds)])
        .OrderBy(note => note.OnsetS);

    private static byte[] Encode(EdfAnnotation note, double firstS) => Encoding.UTF8.GetBytes(Invariant($"+{firstS + note.OnsetS:0.######}")
        + (note.DurationS > 0 ? Invariant($"{EdfAnnotations.BeforeDuration}{note.DurationS:0.######}") : "")
        + $"{EdfAnnotations.AfterText}{Mark.OneLine(note.Text)}{EdfAnnotations.AfterText}\0");

    /// <summary>The table of signals lists one field for all of them, then the next.</summary>
    private static byte[] Header((DateOnly? Date, TimeOnly Time) start, long records, double recordS, string[][] signals)
    {
        static string Field(string text, int width) => text.PadRight(width)[..width];
        DateOnly? date = start.Date is { Year: >= 1985 and < 2085 } ? start.Date : null;

        // Label, transducer, unit, physical and digital limits, filter, samples in a record, and a reserved field.
        int[] widths = [16, 80, 8, 8, 8, 8, 8, 80, 8, 32];
        return Encoding.ASCII.GetBytes(string.Concat([
            Field("0", 8), // The version
            Field("X X X X", 80), // The patient, unknown
            Field($"Startdate {date?.ToString("dd-MMM-yyyy", CultureInfo.InvariantCulture).ToUpperInvariant() ?? "X"} X X {EdfHeader.Equipment}", 80),
            Invariant($"{date ?? new DateOnly(1985, 1, 1):dd.MM.yy}{start.Time:HH.mm.ss}"),
            Field($"{256 * (signals.Length + 1)}", 8), // The header's own length
            Field("EDF+C", 44),
            Field($"{records}", 8),
            Field(Text(recordS), 8),
            Field($"{signals.Length}", 4),
            .. widths.SelectMany((width, field) => signals.Select(signal => Field(signal[field], width)))]));
    }

    private static string Text(double value) => value.ToString("0.######", CultureInfo.InvariantCulture);

    /// <summary>The value, rounded to as many decimals as fit a field.</summary>
    private static double Fitting(double value, MidpointRounding way) =>
        Enumerable.Range(0, 7).Select(fewer => (double?)Math.Round(value, 6 - fewer, way))
            .FirstOrDefault(rounded => Text(rounded!.Value).Length <= FieldWidth) ?? throw new InputException("its values are too large for EDF");
}
