namespace Tripoint.Recordings.Intervals;

/// <summary>A recording that is only beats, built up an interval or a beat at a time.</summary>
internal sealed class IntervalList : IRecordingFile
{
    /// <summary>A longer interval is a loss of the signal.</summary>
    private const double LongestS = 10;

    private readonly List<DetectedBeat> _beats = [];
    private double _timeS;
    private bool _isBroken = true;

    public required string Format { get; init; }

    public required IEnumerable<string> Paths { get; init; }

    /// <summary>What its values are, such as "RR intervals in ms".</summary>
    public required string Values { get; init; }

    public string? Start { get; init; }

    public List<Mark> Marks { get; init; } = [];

    /// <summary>The rate at which annotations for it count time.</summary>
    public double FrameRateHz { get; init; } = 1000;

    public IReadOnlyList<DetectedBeat> Beats => _beats;

    public int Intervals { get; private set; }

    public List<Mark> ReadMarks() => Marks;

    public void AddInterval(double lengthS)
    {
        if (lengthS is not (> 0 and <= LongestS))
        {
            AddGap(lengthS < Limits.GapSeconds ? lengthS : 0);
            return;
        }

        if (++Intervals > Limits.Intervals)
        {
            throw new InputException($"it holds more than the limit of {Limits.Intervals:N0} intervals");
        }

        if (_isBroken)
        {
            _beats.Add(new DetectedBeat(_timeS, _timeS, 100, 100, FollowsGap: true));
        }

        (_timeS, _isBroken) = (_timeS + lengthS, false);
        _beats.Add(new DetectedBeat(_timeS, _timeS, 100, 100, FollowsGap: false));
    }

    /// <summary>The intervals on either side are no neighbours, even if no time is known to have passed.</summary>
    public void AddGap(double seconds) => (_timeS, _isBroken) = (_timeS + (seconds > 0 ? Math.Min(seconds, Limits.GapSeconds) : 0), true);

    /// <summary>Takes beats by their times. NaN stands for one whose time is not known.</summary>
    public IntervalList AddBeats(IEnumerable<double> timesS)
    {
        (double lastS, bool isKnown) = (0, false);
        foreach (double timeS in timesS.Where(timeS => timeS != lastS || !isKnown))
        {
            (isKnown ? AddInterval : (Action<double>)AddGap)(timeS - lastS);
            (lastS, isKnown) = double.IsNaN(timeS) ? (lastS, false) : (timeS, true);
        }

        return Checked();
    }

    public IntervalList Checked() => Intervals > 0 ? this : throw new InputException($"none of its {Values} gives an interval of up to {LongestS} s");
}
