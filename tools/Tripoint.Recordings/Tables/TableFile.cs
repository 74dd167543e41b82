using Tripoint.Recordings.Clocks;

namespace Tripoint.Recordings.Tables;

/// <summary>A text file with a sample a row: its signals, and the clock that gives their rate and their gaps.</summary>
internal sealed class TableFile : ISignalFile
{
    private readonly Table _table;
    private readonly Action<string> _warn;
    private readonly List<TimeColumn> _times;
    private readonly TimeColumn? _time;
    private readonly double _rateHz;

    public TableFile(Table table, ReadOptions options, Action<string> warn)
    {
        (_table, _warn) = (table, warn);
        ExportProfile profile = _table.Profile;
        List<TimeColumn> times = [.. _table.Columns.Select(TimeColumn.From).OfType<TimeColumn>()];
        List<Column> signals = [.. _table.Columns.Where(column =>
            column.Kind == CellKind.Number && times.All(time => time.Column.Index != column.Index))];
        if (signals.Count == 0)
        {
            throw new InputException("it is not an ECG recording: apart from a list of times or counts, no column holds plain numbers");
        }

        // The evenest clock with a believable rate; failing that, a counter.
        List<TimeColumn> usable = times.FindAll(time => time.RateHz is null || !profile.IgnoresTimes);
        _time = usable.Count < 2 ? usable.FirstOrDefault() : usable
            .OrderBy(time => time.RateHz is double rateHz && Limits.IsRate(rateHz) ? 0 : 1)
            .ThenBy(time => time.RateHz is not null)
            .ThenBy(time => time.Unevenness)
            .First();
        _rateHz = ChooseRate(_time?.RateHz, profile.RatesHz.Count > 0 ? profile.RatesHz[0] : null) ?? options.RateHz
            ?? throw new InputException("it states no sampling rate and has no column of times; give the rate with --rate HZ, "
                + "or say --content intervals if it is a list of those");
        _times = times;
        Start = FindStart(times);

        // Stamps that contradict the rate in use are not of this clock, and say nothing of gaps.
        _time = _time?.RateHz is double stampedHz && !Agree(stampedHz, options.RateHz ?? _rateHz) ? times.Find(time => time.RateHz is null)
            : _time;

        // Unused inputs are constant. They stay on offer only if the user names one, or there is nothing else.
        List<Column> varying = signals.FindAll(column => column.Varies);
        Signals = [.. (varying.Count > 0 && _table.Channel is null ? varying : signals).Select(column =>
            new SignalInfo(column.Index, column.Name, _rateHz, ExportProfile.UnitsInName(column.Name) ?? profile.Units))];
    }

    public string Format => _table.Profile.Format;

    public bool FirstLeadIsMain => false;

    public IReadOnlyList<SignalInfo> Signals { get; }

    public IEnumerable<string> Paths => [_table.Path];

    public string? Start { get; }

    public IReadOnlyList<double> OtherRatesHz => [.. _table.Profile.RatesHz, .. _times.Select(time => time.RateHz).OfType<double>()];

    public bool HasUsedChannel => _table.Channel is null;

    public List<Mark> ReadMarks() => Mark.ReadAll(_table.Path);

    /// <summary>Reading a table is more work than finding its beats, so another core does it.</summary>
    public IEnumerable<double> Read(SignalInfo signal) => ReadWithGaps(signal).Ahead(blockLength: 16_384);

    private IEnumerable<double> ReadWithGaps(SignalInfo signal)
    {
        IEnumerable<StampedRow> rows = _table.Read(_table.Columns.First(column => column.Index == signal.Index), _time?.Column)
            .Ahead(blockLength: 8192);
        foreach ((StampedRow row, double missing) in _time?.FindGaps(rows) ?? rows.Select(row => (row, 0.0)))
        {
            if (missing < 0)
            {
                _warn("its times run backwards in places; each is treated as a break in the signal");
            }

            for (long i = missing == 0 ? 0 : Limits.GapSamples(Math.Abs(missing) / _rateHz, _rateHz, $"line {row.Line}"); i > 0; i--)
            {
                yield return double.NaN;
            }

            yield return row.Value;
        }
    }

    private static bool Agree(double rateHz, double otherHz) => Math.Abs(rateHz / otherHz - 1) <= 0.02;

    /// <summary>A stated rate is exact where the times are rounded, but the times win if the two disagree.</summary>
    private double? ChooseRate(double? fromTimes, double? stated)
    {
        if (fromTimes is double measured && stated is double claimed && !Agree(measured, claimed))
        {
            _warn($"its heading says {claimed:G6} Hz, but its times say {measured:G6} Hz");
            return Limits.IsRate(measured) ? measured : claimed;
        }

        return stated ?? fromTimes;
    }

    private string? FindStart(List<TimeColumn> times) => _table.WrittenStart
        ?? times.Where(time => Array.Exists(time.Column.Values, stamp => stamp * time.SecondsInUnit > 1e9)).Select(time =>
            StartTime.FromUnix(time.Column.Values.Where(double.IsFinite).Take(3).Order().ElementAtOrDefault(1) * time.SecondsInUnit))
            .FirstOrDefault(start => start is not null)
        ?? _table.Profile.Start;
}
