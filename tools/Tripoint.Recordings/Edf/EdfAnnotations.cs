namespace Tripoint.Recordings.Edf;

/// <summary>An annotation, timed from the first sample.</summary>
internal sealed record EdfAnnotation(double OnsetS, double DurationS, string Text);

/// <summary>Reads the time-stamped annotation lists of EDF+: an onset, perhaps a duration, and texts.</summary>
internal static class EdfAnnotations
{
    /// <summary>The standard's words for the end of a signal that does not fill its last data record.</summary>
    public const string RecordingEnds = "Recording ends";

    public const char BeforeDuration = '\x15';
    public const char AfterText = '\x14';

    public static IEnumerable<EdfAnnotation> Read(string path, EdfHeader header)
    {
        (long Start, long Bytes)[] places = [.. header.Signals.Index().Where(signal => signal.Item is { IsAnnotations: true, SamplesPerRecord: > 0 })
            .Select(signal => (header.BytesBefore(signal.Index), signal.Item.SamplesPerRecord * header.SampleBytes))];
        using FileStream stream = File.OpenRead(path);
        double? firstSampleS = null;
        for (long record = header.Length; places.Length > 0 && record + header.RecordBytes <= stream.Length; record += header.RecordBytes)
        {
            foreach ((long start, long length) in places)
            {
                byte[] bytes = new byte[length];
                stream.Position = record + start;
                stream.ReadExactly(bytes);
                foreach (string list in TextLines.Decode(bytes.AsSpan().TrimEnd((byte)0)).Split('\0', StringSplitOptions.RemoveEmptyEntries))
                {
                    // The very first list has no text, and says when the first sample was taken.
                    string[] parts = list.Split(AfterText);
                    double?[] times = Array.ConvertAll(parts[0].Split(BeforeDuration), LoneNumber.Parse);
                    firstSampleS ??= times[0];
                    foreach (string text in parts.Skip(1).Where(text => text.Trim().Length > 0 && times[0] is not null))
                    {
                        yield return new EdfAnnotation(times[0]!.Value - firstSampleS!.Value, times.ElementAtOrDefault(1) ?? 0, text.Trim());
                    }
                }
            }
        }
    }
}
