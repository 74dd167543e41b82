using Tripoint.Detection;

namespace Tripoint.Recordings;

/// <summary>The ECG of any known file, as a stream at the firmware's rate. It can be read more than once.</summary>
internal sealed class Recording : IDisposable
{
    private readonly HashSet<string> _warned = [];
    private readonly Action<string> _warn;
    private readonly Source _source;
    private readonly ISignalFile _file;
    private readonly SignalInfo _signal;
    private readonly Calibration _calibration;
    private readonly Resampler _resampler;

    public Recording(string path, ReadOptions options, Action<string> warn)
        : this(new Source(path), options, warn)
    {
    }

    /// <param name="source">The file, which is disposed with the recording.</param>
    /// <param name="options">What the user says about it.</param>
    /// <param name="warn">Gets each warning once, however often the signal is read.</param>
    public Recording(Source source, ReadOptions options, Action<string> warn)
    {
        _source = source;
        _warn = warn;
        IsHead = options.IsHead;
        try
        {
            _file = FormatSniffer.Open(source.PlainPath, options, Warn);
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

    public bool MayBeFaint => _calibration.MayBeFaint;

    public bool IsHead { get; }

    /// <summary>The length, once the signal has been read to its end.</summary>
    public double DurationS { get; private set; }

    public double LookAheadS => _resampler.LookAheadS;

    /// <summary>The files that no output may replace.</summary>
    public IEnumerable<string> Paths => _file.Paths.Concat(_source.Paths);

    /// <inheritdoc cref="ISignalFile.Start"/>
    public string? Start => _file.Start;

    /// <summary>What was chosen, for the user to check.</summary>
    public string Description => $"{_file.Format}, channel {_signal}, {RateHz:G6} Hz, {_calibration.Description}";

    /// <summary>ADS1292 counts at 250 samples/s, with <see cref="Adc.Missing"/> in gaps.</summary>
    public IEnumerable<int> ReadCounts()
    {
        using IEnumerator<double> values = _resampler.Run(_file.Read(_signal)).GetEnumerator();
        long samples = 0;
        long missing = 0;
        bool isClipped = false;
        while (Advance(values))
        {
            int counts = Adc.ToCounts(_calibration.ToMillivolts(values.Current));
            missing += counts == Adc.Missing ? 1 : 0;
            isClipped |= counts == Adc.FullScale || counts == -Adc.FullScale;
            samples++;
            yield return counts;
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

    /// <inheritdoc cref="SignalChooser.SuggestAnother"/>
    public string? SuggestAnotherReading() => SignalChooser.SuggestAnother(_file, _signal, RateHz, IsHead);

    public List<Mark> ReadMarks() => _file is Tables.TableFile ? Mark.ReadAll(_source.PlainPath) : [];

    public void Warn(string message)
    {
        if (_warned.Add(message))
        {
            _warn($"{Name}: {message}");
        }
    }

    public void Dispose() => _source.Dispose();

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
