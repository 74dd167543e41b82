namespace Tripoint.Recordings.Wfdb;

/// <summary>A multi-segment WFDB record: a header that lists records to be played in turn. One that lacks the signal is a gap.</summary>
internal sealed class SegmentedRecord : ISignalFile
{
    private readonly string _headerPath;
    private readonly WfdbHeader _header;
    private readonly Action<string> _warn;

    public SegmentedRecord(string headerPath, WfdbHeader header, Action<string> warn)
    {
        (_headerPath, _header, _warn) = (headerPath, header, warn);

        // Where the signals vary, the first segment has no samples and lists them all.
        Signals = Segments.FirstOrDefault()?.Signals ?? [];
    }

    public string Format => "multi-segment WFDB";

    public bool FirstLeadIsMain => true;

    public IReadOnlyList<SignalInfo> Signals { get; }

    public IEnumerable<string> Paths => Segments.SelectMany(segment => segment.Paths).Append(_headerPath);

    public string? Start => _header.Start;

    private IEnumerable<WfdbRecord> Segments => _header.Segments.Select(segment => Open(segment.Name)).OfType<WfdbRecord>();

    public IEnumerable<double> Read(SignalInfo signal) => _header.Segments.Where(segment => segment.Frames > 0).SelectMany(segment =>
    {
        WfdbRecord? record = Open(segment.Name);
        SignalInfo? own = record?.Signals.Where(other => other.Name == signal.Name).MinBy(other => Math.Abs(other.Index - signal.Index));
        if (own is null)
        {
            return Gap(Limits.GapSamples(segment.Frames / _header.FrameRateHz, signal.RateHz, $"segment {segment.Name}"));
        }

        double scale = Calibration.MillivoltsIn(own.Units) / Calibration.MillivoltsIn(signal.Units) ?? 1;
        return own.RateHz == signal.RateHz
            ? record!.Read(own).Select(value => scale * value)
            : throw new InputException($"its segment {segment.Name} has another sampling rate; open that alone");
    });

    private static IEnumerable<double> Gap(long samples)
    {
        for (long i = 0; i < samples; i++)
        {
            yield return double.NaN;
        }
    }

    private WfdbRecord? Open(string name)
    {
        if (name == "~")
        {
            return null;
        }

        string path = RecordFiles.Beside(_headerPath, name + ".hea") ?? throw new InputException($"the header of its segment {name} is missing");
        return new WfdbRecord(path, WfdbHeader.Read(path), _warn);
    }
}
