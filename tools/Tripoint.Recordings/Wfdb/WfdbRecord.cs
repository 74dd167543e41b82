using System.Buffers.Binary;

namespace Tripoint.Recordings.Wfdb;

/// <summary>A WFDB record: a header and one or more files of interleaved samples.</summary>
internal sealed class WfdbRecord : ISignalFile
{
    private readonly string _headerPath;
    private readonly WfdbHeader _header;
    private readonly Action<string> _warn;

    public WfdbRecord(string headerPath, WfdbHeader header, Action<string> warn)
    {
        _headerPath = headerPath;
        _header = header;
        _warn = warn;
        Signals = [.. _header.Signals.Select((signal, index) =>
            new SignalInfo(index, signal.Name, _header.FrameRateHz * signal.SamplesPerFrame, signal.Units, signal.SamplesPerFrame))];
    }

    public string Format => "WFDB";

    public bool FirstLeadIsMain => true;

    public IReadOnlyList<SignalInfo> Signals { get; }

    public IEnumerable<string> Paths => _header.Signals.Select(FindFile)
        .Append(_headerPath)
        .Append(RecordFiles.Find(Path.ChangeExtension(_headerPath, ".atr")))
        .OfType<string>()
        .Concat(MarkFile.Beside(_headerPath));

    public string? Start => _header.Start;

    public List<Mark> ReadMarks() => MarkFile.Read(_headerPath, _header.FrameRateHz);

    public IEnumerable<double> Read(SignalInfo signal)
    {
        WfdbSignal wanted = _header.Signals[signal.Index];
        List<WfdbSignal> sameFile = [.. _header.Signals.Where(other => other.FileName == wanted.FileName)];
        int frameLength = sameFile.Sum(other => other.SamplesPerFrame);
        int first = sameFile.TakeWhile(other => !ReferenceEquals(other, wanted)).Sum(other => other.SamplesPerFrame);
        int bits = wanted.Format switch
        {
            16 or 24 or 32 => wanted.Format,
            80 => 8,
            212 => 12,
            _ => throw new InputException($"WFDB format {wanted.Format} cannot be read; formats 16, 24, 32, 80 and 212 can"),
        };
        int invalid = -1 << (bits - 1);
        long lastFrame = _header.Frames > 0 ? _header.Frames : long.MaxValue;

        using FileStream stream = File.OpenRead(FindFile(wanted) ?? throw new InputException($"its signal file, {wanted.FileName}, is missing"));
        stream.Position = Math.Min(sameFile[0].ByteOffset, stream.Length);

        // An even number of frames, so that no block ends inside format 212's three-byte pair.
        int blockFrames = 2 * Math.Max(1, 16_384 / frameLength);
        byte[] block = new byte[(long)blockFrames * frameLength * bits / 8];
        long frame = 0;
        for (int frames = blockFrames; frames == blockFrames && frame - wanted.Skew < lastFrame;)
        {
            frames = (int)(stream.ReadAtLeast(block, block.Length, throwOnEndOfStream: false) * 8L / bits / frameLength);
            for (int i = 0; i < frames && frame - wanted.Skew < lastFrame; i++, frame++)
            {
                for (int k = 0; k < wanted.SamplesPerFrame && frame >= wanted.Skew; k++)
                {
                    int value = Decode(block, i * frameLength + first + k, bits);
                    yield return value == invalid ? double.NaN : ((double)value - wanted.Baseline) / wanted.Gain;
                }
            }
        }

        if (frame < _header.Frames)
        {
            _warn($"{wanted.FileName} is truncated: it holds {frame} of {_header.Frames} samples");
        }
    }

    private static int Decode(byte[] block, int index, int bits)
    {
        int at = index * bits / 8;
        return bits switch
        {
            8 => block[at] - 128,
            12 when index % 2 == 0 => (block[at] | (block[at + 1] << 8)) << 20 >> 20,
            12 => (block[at + 1] | ((block[at] & 0xF0) << 4)) << 20 >> 20,
            16 => BinaryPrimitives.ReadInt16LittleEndian(block.AsSpan(at)),
            24 => block[at] | (block[at + 1] << 8) | ((sbyte)block[at + 2] << 16),
            _ => BinaryPrimitives.ReadInt32LittleEndian(block.AsSpan(at)),
        };
    }

    private string? FindFile(WfdbSignal signal) => RecordFiles.Beside(_headerPath, signal.FileName);
}
