using System.Globalization;
using Tripoint.Recordings.Intervals;

namespace Tripoint.Recordings.Writing;

/// <summary>
/// Writes tables as the live page does: a time and a value, the clock on the first row, and each mark on the row that holds it. A mark in a
/// gap between intervals, or after the end, has a row of its own with no value.
/// </summary>
internal static class CsvWriter
{
    public static void Write(SignalToWrite signal, Stream stream) =>
        Write(stream, EcgLayout(signal.RateHz, signal.Units.Length > 0), signal.Start, signal.Marks, Numbered(signal.Millivolts, signal.RateHz));

    public static void WriteEcg(IEnumerable<double> millivolts, double rateHz, Stream stream) =>
        Write(stream, EcgLayout(rateHz, isTrueScale: true), start: null, marks: [], Numbered(millivolts, rateHz));

    /// <summary>Each interval stands at the time of its end.</summary>
    public static void WriteIntervals(IEnumerable<(double EndS, double Ms)> intervals, string? start, IEnumerable<Mark> marks, Stream stream) =>
        Write(stream, new Layout(IntervalTable.OwnHeader, "F4", "F3", IntervalClock.ExactS), start, marks,
            intervals.Select(interval => new Row(interval.EndS - interval.Ms / 1000, interval.EndS, interval.Ms)));

    private static Layout EcgLayout(double rateHz, bool isTrueScale) =>
        new($"time_s,{(isTrueScale ? "ecg_mv" : "ecg")},clock,mark", double.IsInteger(1000 / rateHz) ? "F3" : "F6", "F6", RoundingS: 1e-6);

    private static IEnumerable<Row> Numbered(IEnumerable<double> values, double rateHz)
    {
        long sample = 0;
        foreach (double value in values)
        {
            yield return new Row(double.NegativeInfinity, sample++ / rateHz, value);
        }
    }

    private static void Write(Stream stream, Layout layout, string? start, IEnumerable<Mark> marks, IEnumerable<Row> rows)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        writer.WriteLine(layout.Header);
        Queue<Mark> waiting = new(marks.OrderBy(mark => mark.TimeS));
        double lastS = 0;
        void WriteRow(double timeS, double value, string mark)
        {
            writer.WriteLine($"{timeS.ToString(layout.TimeFormat, CultureInfo.InvariantCulture)},"
                + $"{(double.IsNaN(value) ? "" : value.ToString(layout.ValueFormat, CultureInfo.InvariantCulture))},{start},{mark}");
            (start, lastS) = (null, timeS);
        }

        void WriteMarksBefore(double timeS)
        {
            while (waiting.TryPeek(out Mark mark) && mark.TimeS < timeS)
            {
                WriteRow(Math.Max(lastS, mark.TimeS), double.NaN, waiting.Dequeue().Cell);
            }
        }

        foreach (Row row in rows)
        {
            WriteMarksBefore(row.FromS);
            bool holdsMark = waiting.TryPeek(out Mark next) && next.TimeS <= row.TimeS + layout.RoundingS;
            WriteRow(row.TimeS, row.Value, holdsMark ? waiting.Dequeue().Cell : "");
        }

        WriteMarksBefore(double.PositiveInfinity);
    }

    /// <summary>A mark that is up to <paramref name="RoundingS"/> later than a row stood beside it, before its stamp was rounded.</summary>
    private sealed record Layout(string Header, string TimeFormat, string ValueFormat, double RoundingS);

    /// <summary>It can hold a mark from <paramref name="FromS"/> on.</summary>
    private readonly record struct Row(double FromS, double TimeS, double Value);
}
