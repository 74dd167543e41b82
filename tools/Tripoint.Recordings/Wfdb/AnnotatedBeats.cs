using Tripoint.Recordings.Intervals;

namespace Tripoint.Recordings.Wfdb;

/// <summary>A WFDB record with no signal, whose annotations are read as a list of beats.</summary>
internal static class AnnotatedBeats
{
    private static readonly string[] UsualExtensions = [".atr", ".ecg", ".qrs", ".ann", ".wqrs", ".qrsc"];

    /// <summary>Null if the record has a signal file, or no annotations. <paramref name="named"/> is the file that the user gave.</summary>
    public static IntervalList? TryRead(string headerPath, WfdbHeader header, string named, Action<string> warn)
    {
        if (header.Signals.Any(signal => RecordFiles.Beside(headerPath, signal.FileName) is not null))
        {
            return null;
        }

        string? path = File.Exists(named) && named != headerPath ? named
            : UsualExtensions.Select(extension => RecordFiles.Find(Path.ChangeExtension(headerPath, extension))).OfType<string>().FirstOrDefault();
        if (path is null)
        {
            return null;
        }

        if (header.Signals is [{ FileName: not "~" } missing, ..])
        {
            warn($"its signal file, {missing.FileName}, is missing, so only the beats in {Path.GetFileName(path)} are read");
        }

        // A comment that the signal is missing says that the beats around it are no neighbours.
        double rateHz = header.FrameRateHz > 0 ? header.FrameRateHz : throw new InputException("the WFDB header's sampling rate is not above 0");
        return new IntervalList
        {
            Format = "WFDB annotations",
            Paths = [headerPath, path, .. MarkFile.Beside(headerPath)],
            Values = $"beat times at {rateHz:G6} Hz",
            Start = header.Start,
            Marks = MarkFile.Read(headerPath, rateHz),
            FrameRateHz = rateHz,
        }.AddBeats(AnnotationFile.Read(path, rateHz).Where(label => label.IsBeat || label.Note == Mark.SignalMissing)
            .Select(label => label.IsBeat ? label.TimeS : double.NaN));
    }
}
