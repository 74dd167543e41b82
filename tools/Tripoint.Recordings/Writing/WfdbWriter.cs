using System.Text;
using Tripoint.Recordings.Intervals;
using Tripoint.Recordings.Wfdb;
using static System.FormattableString;

namespace Tripoint.Recordings.Writing;

/// <summary>Writes the parts of a WFDB record: format 16, in which the lowest value stands for a missing sample.</summary>
internal static class WfdbWriter
{
    public static void Write(SignalToWrite signal, string record, Stream header, Stream samples)
    {
        // A gain of 200 times a power of two keeps the values of most WFDB records exactly.
        double gain = 200 * Math.Pow(2, Math.Min(10, Math.Floor(Math.Log2(65_530 / (signal.HighestMv - signal.LowestMv) / 200))));
        long baseline = -(long)Math.Round((signal.LowestMv + signal.HighestMv) / 2 * gain);
        (short? first, short checksum) = (null, 0);
        using var writer = new BinaryWriter(samples, Encoding.ASCII, leaveOpen: true);
        foreach (double millivolts in signal.Millivolts)
        {
            short value = double.IsNaN(millivolts) ? short.MinValue : (short)(Math.Round(millivolts * gain) + baseline);
            (first, checksum) = (first ?? value, (short)(checksum + value));
            writer.Write(value);
        }

        string scale = Invariant($"{gain:0.############}({baseline})/{(signal.Units.Length > 0 ? signal.Units : "NU")}");
        header.Write(Encoding.ASCII.GetBytes(RecordLine(record, 1, signal.RateHz, signal.Samples, signal.Start)));
        header.Write(Encoding.ASCII.GetBytes(Invariant($"{record}.dat 16 {scale} 16 0 {first} {checksum} 0 {signal.Name}\n")));
    }

    /// <summary>A list is a record with no signal. Every beat is written as N, and a comment parts those around a gap.</summary>
    public static void Write(IntervalList list, string record, Stream header, Stream beats)
    {
        static Annotation[] Labels(DetectedBeat beat, int index) => beat.FollowsGap && index > 0
            ? [new(beat.TimeS, Annotation.Comment, Mark.SignalMissing), new(beat.TimeS, 'N', "")]
            : [new(beat.TimeS, 'N', "")];
        long frames = (long)Math.Round(list.Beats[^1].TimeS * list.FrameRateHz) + 1;
        header.Write(Encoding.ASCII.GetBytes(RecordLine(record, 0, list.FrameRateHz, frames, list.Start)));
        AnnotationFile.Write(list.Beats.SelectMany(Labels), beats, list.FrameRateHz);
    }

    public static void Write(List<Mark> marks, Stream stream, double rateHz) => AnnotationFile.Write(
        marks.OrderBy(mark => mark.TimeS).Select(mark => new Annotation(mark.TimeS, Annotation.Comment, mark.Text)), stream, rateHz);

    private static string RecordLine(string record, int signals, double rateHz, long samples, string? start) =>
        Invariant($"{record} {signals} {rateHz:G12} {samples}")
        + (StartTime.Parts(start) is var (date, time) ? Invariant($" {time:HH:mm:ss.FFF} {date:dd/MM/yyyy}").TrimEnd() : "") + "\n";
}
