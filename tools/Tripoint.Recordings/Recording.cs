using Tripoint.Detection;

namespace Tripoint.Recordings;

/// <summary>The ECG of any known file, as a stream at the firmware's rate. It can be read more than once.</summary>
internal sealed class Recording : IDisposable
{
    private const int BlockLength = 1024;

    private readonly Source _source;
    private readonly ISignalFile _file;
    private readonly SignalInfo _signal;
    private readonly Calibration _calibration;
    private readonly Resampler _resampler;

    public Recording(string path, ReadOptions options, Action<string> warn)
        : this(new Source(path, options, warn))
    {
    }

    /// <param name="source">The file, which is disposed with the recording.</param>
    public Recording(Source source)
    {
        _source = source;
        ReadOptions options = source.Options;
        try
        {
            _file = source.File as ISignalFile ?? throw new InputException(
                "it holds the intervals between beats, which analyze reads, but no ECG; if its values are samples of one, give --rate");
            _signal = SignalChooser.Choose(_file, options);
            if (SignalNames.IsOther(_signal.Name, IsHead))
            {
                Warn($"the signal is named '{_signal.Name}', which is not an ECG, so the results may mean nothing");
            }

            RateHz = options.RateHz ?? _signal.RateHz;
            Limits.CheckRate(RateHz);
            if (Math.Abs(RateHz / _signal.RateHz - 1) > 0.01)
            {
                Warn($"the file says {_signal.RateHz:G6} Hz, but --rate {RateHz:G6} is used");
            }

            _calibration = Calibration.Find(_file.Read(_signal), RateHz, options.Units ?? _signal.Units, Warn);
            _resampler = new Resampler(RateHz, Beat.SamplesPerSecond);
        }
        catch (InputException error)
        {
            Dispose();
            throw _source.Named(error);
        }
    }

    public string Name => _source.Name;

    /// <summary>The rate of the signal in the file.</summary>
    public double RateHz { get; }

    /// <summary>The rate at which annotations count time. A WFDB frame may hold several samples of a signal.</summary>
    public double FrameRateHz => RateHz / _signal.SamplesPerFrame;

    public bool IsTrueScale => _calibration.IsTrueScale;

    public bool IsHead => _source.Options.IsHead;

    /// <summary>The length of what was last read, once that has been read to its end.</summary>
    public double DurationS { get; private set; }

    public double LookAheadS => _resampler.LookAheadS;

    /// <inheritdoc cref="Source.Paths"/>
    public IEnumerable<string> Paths => _source.Paths;

    /// <summary>The name of the signal in the file, which may be empty.</summary>
    public string SignalName => _signal.Name;

    /// <summary>What was chosen, for the user to check.</summary>
    public string Description => $"{_source.Format}, channel {_signal}, {RateHz:G6} Hz, {_calibration.Description}";

    /// <summary>The signal at its own rate, with NaN in gaps.</summary>
    public IEnumerable<double> ReadMillivolts()
    {
        using IEnumerator<double> values = _file.Read(_signal).GetEnumerator();
        while (Advance(values))
        {
            yield return _calibration.ToMillivolts(values.Current);
        }
    }

    /// <summary>ADS1292 counts at 250 samples/s, with <see cref="Adc.Missing"/> in gaps.</summary>
    public IEnumerable<int> ReadCounts(Stretch? stretch = null)
    {
        using IEnumerator<double> values = _resampler.Run(_file.Read(_signal)).GetEnumerator();
        stretch ??= Stretch.Whole;
        for (long skipped = 0; skipped < Math.Round(stretch.FromS * Beat.SamplesPerSecond);)
        {
            skipped += Advance(values) ? 1 : throw _source.Named(stretch.BeyondEnd((double)skipped / Beat.SamplesPerSecond));
        }

        (long samples, long missing, bool isClipped) = (0, 0, false);
        double wanted = Math.Round((stretch.ToS - stretch.FromS) * Beat.SamplesPerSecond);
        int[] block = new int[BlockLength];
        for (int count = BlockLength; count == BlockLength; samples += count)
        {
            count = Fill(block.AsSpan(0, (int)Math.Min(BlockLength, wanted - samples)), values);
            missing += block.AsSpan(0, count).Count(Adc.Missing);
            isClipped |= block.AsSpan(0, count).ContainsAny(Adc.FullScale, -Adc.FullScale);
            for (int i = 0; i < count; i++)
            {
                yield return block[i];
            }
        }

        DurationS = (double)samples / Beat.SamplesPerSecond;
        if (missing > 0)
        {
            Warn($"{(double)missing / Beat.SamplesPerSecond:0.###} s of the signal is missing, and is treated as gaps");
        }

        if (isClipped)
        {
            Warn("parts of the signal exceed the converter's range of ±403 mV, and are clipped");
        }
    }

    /// <summary>Call it once the recording has been read. It suggests another reading, if one shows a heart.</summary>
    public void WarnIfNoHeartbeat(long trustedBeats)
    {
        // In a signal from the head, the chest detector may trust a stray few.
        bool suggestsHead = _calibration.MayBeFaint && !IsHead;
        if (trustedBeats < 2 || (suggestsHead && trustedBeats < DurationS / 4))
        {
            string finding = trustedBeats < 2 ? "no heartbeat" : "hardly any heartbeat";
            Warn($"{finding} was found: it is not an ECG, or is too short or noisy; "
                + (SignalChooser.SuggestAnother(_file, _signal, RateHz, IsHead) ?? "check --channel and --rate")
                + (suggestsHead ? ", and if it is from the head, add --location head" : ""));
        }
    }

    public void Warn(string message) => _source.Warn(message);

    public void Dispose() => _source.Dispose();

    /// <summary>Returns how many counts there were for it.</summary>
    private int Fill(Span<int> block, IEnumerator<double> values)
    {
        int count = 0;
        try
        {
            while (count < block.Length && values.MoveNext())
            {
                block[count++] = Adc.ToCounts(_calibration.ToMillivolts(values.Current));
            }
        }
        catch (InputException error)
        {
            throw _source.Named(error);
        }

        return count;
    }

    private bool Advance(IEnumerator<double> values)
    {
        try
        {
            return values.MoveNext();
        }
        catch (InputException error)
        {
            throw _source.Named(error);
        }
    }
}
