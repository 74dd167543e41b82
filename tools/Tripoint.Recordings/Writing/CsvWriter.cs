using System.Globalization;
using Tripoint.Recordings.Intervals;

namespace Tripoint.Recordings.Writing;

/// <summary>Writes tables as the live page does: a time and a value, the clock on the first row, and each mark on the next row after it.</summary>
internal static class CsvWriter
{
    public static void Write(SignalToWrite signal, Stream stream)
    {
        string timeFormat = double.IsInteger(1000 / signal.RateHz) ? "F3" : "F6";
        Write(stream, $"time_s,{(signal.Units.Length > 0 ? "ecg_mv" : "ecg")},clock,mark", signal.Start, signal.Marks, (timeFormat, "F6"),
            Numbered(signal.Millivolts, signal.RateHz));
    }

    /// <summary>Each interval stands at the time of its end. A mark that stood beside one stays there, though its stamp was rounded.</summary>
    public static void WriteIntervals(IEnumerable<(double EndS, double Ms)> intervals, string? start, IEnumerable<Mark> marks, Stream stream) =>
        Write(stream, IntervalTable.OwnHeader, start, marks.Select(Earlier), ("F4", "F3"), intervals);

    private static Mark Earlier(Mark mark) => mark with { TimeS = mark.TimeS - IntervalClock.ExactS };

    private static IEnumerable<(double, double)> Numbered(IEnumerable<double> values, double rateHz)
    {
        long sample = 0;
        foreach (double value in values)
        {
            yield return (sample++ / rateHz, value);
        }
    }

    private static void Write(
        Stream stream, string header, string? start, IEnumerable<Mark> marks, (string Time, string Value) formats, IEnumerable<(double, double)> rows)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        writer.WriteLine(header);
        Queue<Mark> waiting = new(marks.OrderBy(mark => mark.TimeS));
        using IEnumerator<(double TimeS, double Value)> row = rows.GetEnumerator();
        for (bool more = row.MoveNext(); more; start = null)
        {
            (double timeS, double value) = row.Current;
            more = row.MoveNext();
            string mark = waiting.TryPeek(out Mark next) && (next.TimeS <= timeS + 1e-6 || !more) ? Take(waiting, all: !more).Cell : "";
            writer.WriteLine($"{timeS.ToString(formats.Time, CultureInfo.InvariantCulture)},"
                + $"{(double.IsNaN(value) ? "" : value.ToString(formats.Value, CultureInfo.InvariantCulture))},{start},{mark}");
        }
    }

    /// <summary>The marks that are left at the last row share it.</summary>
    private static Mark Take(Queue<Mark> waiting, bool all) =>
        all ? waiting.Peek() with { Note = string.Join("; ", waiting.Select(mark => mark.Note).Where(note => note.Length > 0)) } : waiting.Dequeue();
}
