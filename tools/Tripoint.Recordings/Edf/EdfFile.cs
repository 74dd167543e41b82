using System.Text;

namespace Tripoint.Recordings.Edf;

/// <summary>An EDF, EDF+ or BDF file: data records, each holding a stretch of every signal in turn.</summary>
internal sealed class EdfFile : ISignalFile
{
    private const int BlockSamples = 8192;

    private readonly string _path;
    private readonly EdfHeader _header;
    private readonly Action<string> _warn;

    public EdfFile(string path, Action<string> warn)
    {
        _path = path;
        _header = EdfHeader.Read(path);
        _warn = warn;
        Signals = [.. _header.Signals.Index()
            .Where(entry => !entry.Item.IsAnnotations && entry.Item.SamplesPerRecord > 0)
            .Select(entry =>
                new SignalInfo(entry.Index, entry.Item.Label, entry.Item.SamplesPerRecord / _header.RecordSeconds, entry.Item.Units))];
    }

    public string Format => _header.Variant;

    public bool FirstLeadIsMain => true;

    public IReadOnlyList<SignalInfo> Signals { get; }

    public IEnumerable<string> Paths => [_path];

    public string? Start => _header.Start;

    public List<Mark> ReadMarks()
    {
        List<Mark> marks = [.. EdfAnnotations.Read(_path, _header).Where(note => !IsAbsence(note)).Take(Limits.Marks + 1)
            .Select(note => Mark.FromText(Math.Max(0, note.OnsetS), note.Text)).OrderBy(mark => mark.TimeS)];
        if (marks.Count > Limits.Marks)
        {
            _warn($"only the first {Limits.Marks:N0} of its annotations become marks, which is the limit");
        }

        return [.. marks.Take(Limits.Marks)];
    }

    public IEnumerable<double> Read(SignalInfo signal) => _header.IsOurs ? WithoutAbsences(ReadStored(signal), signal.RateHz) : ReadStored(signal);

    private bool IsAbsence(EdfAnnotation note) => _header.IsOurs && note.Text is Mark.SignalMissing or EdfAnnotations.RecordingEnds;

    private IEnumerable<double> WithoutAbsences(IEnumerable<double> values, double rateHz)
    {
        Queue<EdfAnnotation> absences = new(EdfAnnotations.Read(_path, _header).Where(IsAbsence).OrderBy(note => note.OnsetS));
        long sample = 0;
        foreach (double value in values)
        {
            double middleS = (sample++ + 0.5) / rateHz;
            while (absences.TryPeek(out EdfAnnotation? past) && past.Text == Mark.SignalMissing && middleS > past.OnsetS + past.DurationS)
            {
                absences.Dequeue();
            }

            EdfAnnotation? absence = absences.TryPeek(out EdfAnnotation? next) && middleS > next.OnsetS ? next : null;
            if (absence?.Text == EdfAnnotations.RecordingEnds)
            {
                yield break;
            }

            yield return absence is null ? value : double.NaN;
        }
    }

    private IEnumerable<double> ReadStored(SignalInfo signal)
    {
        EdfSignal wanted = _header.Signals[signal.Index];
        (double gain, double offset) = Scaling(wanted);
        int width = _header.SampleBytes;
        long recordBytes = _header.RecordBytes;
        long signalStart = _header.BytesBefore(signal.Index);
        long timesStart = _header.IsDiscontinuous ? FindTimekeeping() : -1;

        using var stream = new FileStream(_path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 65_536);
        long present = stream.Length - _header.Length;
        long records = (present + recordBytes - 1) / recordBytes;
        if (_header.Records > 0 ? present / recordBytes < _header.Records : present % recordBytes != 0)
        {
            _warn($"it is truncated: it holds {present / recordBytes} whole data records"
                + (_header.Records > 0 ? $" of {_header.Records}" : ""));
        }

        byte[] block = new byte[BlockSamples * width];
        double? firstOnsetS = null;
        long delivered = 0;
        for (long record = 0; record < (_header.Records > 0 ? Math.Min(records, _header.Records) : records); record++)
        {
            long start = _header.Length + record * recordBytes;
            if (timesStart >= 0 && ReadOnset(stream, start + timesStart) is double onsetS)
            {
                firstOnsetS ??= onsetS;
                Limits.CheckRate(signal.RateHz);
                long gap = Limits.GapSamples(onsetS - firstOnsetS.Value - delivered / signal.RateHz, signal.RateHz, $"data record {record + 1}");
                for (; gap > 0; gap--, delivered++)
                {
                    yield return double.NaN;
                }
            }

            stream.Position = start + signalStart;
            for (long left = wanted.SamplesPerRecord; left > 0; left -= BlockSamples)
            {
                int bytes = (int)Math.Min(left, BlockSamples) * width;
                int read = stream.ReadAtLeast(block.AsSpan(0, bytes), bytes, throwOnEndOfStream: false);
                for (int at = 0; at + width <= read; at += width, delivered++)
                {
                    int low = width == 2 ? block[at] : block[at] | (block[at + 1] << 8);
                    yield return (low | ((sbyte)block[at + width - 1] << (8 * width - 8))) * gain + offset;
                }

                if (read < bytes)
                {
                    yield break;
                }
            }
        }
    }

    private static (double Gain, double Offset) Scaling(EdfSignal signal)
    {
        double physicalMin = EdfHeader.Number(signal.PhysicalMin, "physical minimum");
        double digitalMin = EdfHeader.Number(signal.DigitalMin, "digital minimum");
        double gain = (EdfHeader.Number(signal.PhysicalMax, "physical maximum") - physicalMin)
            / (EdfHeader.Number(signal.DigitalMax, "digital maximum") - digitalMin);
        return double.IsFinite(gain) && gain != 0
            ? (gain, physicalMin - digitalMin * gain)
            : throw new InputException($"the EDF header gives '{signal.Label}' an empty range of values");
    }

    /// <summary>The start time that opens a record's annotations, or null where the file ends before it.</summary>
    private static double? ReadOnset(FileStream stream, long position)
    {
        Span<byte> text = stackalloc byte[40];
        stream.Position = position;
        int read = stream.ReadAtLeast(text, text.Length, throwOnEndOfStream: false);
        int end = text[..read].IndexOfAny((byte)0x14, (byte)0x15);
        return end < 0 && read < text.Length
            ? null
            : EdfHeader.Number(Encoding.Latin1.GetString(text[..Math.Max(0, end)]), "data record start time");
    }

    private long FindTimekeeping()
    {
        int index = _header.Signals.TakeWhile(signal => !signal.IsAnnotations).Count();
        return index < _header.Signals.Count
            ? _header.BytesBefore(index)
            : throw new InputException("it is marked discontinuous, but has no annotation signal to give the times");
    }
}
