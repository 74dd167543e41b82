using Tripoint.Analysis.Findings;
using Tripoint.Analysis.Rhythm;
using Tripoint.Analysis.Shapes;
using Tripoint.Analysis.Variability;
using Tripoint.Monitor.Rhythm;
using Tripoint.Recordings;

namespace Tripoint.Analysis;

/// <summary>Everything that <c>analyze</c> finds in a recording.</summary>
internal sealed class RecordingAnalysis
{
    /// <summary>The ends of a recording always lie outside any interval. They count as poor only from this length.</summary>
    private const double EdgeS = 3;

    /// <summary>The lowest and highest rates are means over this many intervals in a row.</summary>
    private const int ExtremeIntervals = 8;

    /// <summary>Reads <paramref name="counts"/> three times: for the beats, for their kinds, and for the standard beat.</summary>
    public RecordingAnalysis(IEnumerable<int> counts, bool isHead = false, RateLimits? limits = null)
        : this(new SecondPass(counts, RhythmAnalysis.Run(counts, isHead: isHead, limits: limits)), limits)
    {
        StandardBeat = StandardBeat.Of(counts, Intervals.Kept);
        IsHead = isHead;
    }

    public RecordingAnalysis(IRhythmReading reading, RateLimits? limits)
    {
        (Beats, Findings, DurationS, HasEcg) = (reading.Beats, reading.Findings, reading.DurationS, reading is SecondPass);
        Limits = limits ?? new RateLimits();
        Intervals = NormalIntervals.From(Beats, Findings);
        Spectrum = Spectrum.Of(Intervals.Kept);
        Hrv = Hrv.Of(Intervals, Spectrum) with { SampleEntropy = SampleEntropy.Of([.. Intervals.Kept.Select(interval => interval.Ms)]) };
        Judged = reading.Judged;
        Families = (reading as SecondPass)?.Gallery.Largest() ?? [];
        List<(DetectedBeat First, DetectedBeat Second)> good = [.. GoodPairs()];
        GoodIntervals = [.. good.Select(Between)];
        SeenIntervals = [.. good.Where(pair => pair.Second.EndsIntervalFrom(pair.First)).Select(Between)];
        FaintS = good.Where(pair => pair.Second.IsFaint).Sum(pair => Between(pair).Ms) / 1000;
        PoorStretches = [.. Judged.Concat(GoodIntervals).Merge().GapsIn(new Interval(0, DurationS))
            .Where(poor => poor.LengthS > EdgeS || (poor.StartS > 0 && poor.EndS < DurationS) || Judged.Count + GoodIntervals.Count == 0)];
    }

    public IReadOnlyList<ClassifiedBeat> Beats { get; }

    public IReadOnlyList<Finding> Findings { get; }

    public double DurationS { get; }

    /// <summary>False for a list of intervals.</summary>
    public bool HasEcg { get; }

    /// <summary>When the recording began, in ISO 8601, if its file says.</summary>
    public string? Start { get; init; }

    public IReadOnlyList<Mark> Marks { get; init; } = [];

    /// <summary>What was read and how, such as the file's format, channel and units.</summary>
    public string? Source { get; init; }

    public bool IsHead { get; private init; }

    public RateLimits Limits { get; }

    public NormalIntervals Intervals { get; }

    public Spectrum? Spectrum { get; }

    public Hrv Hrv { get; }

    public StandardBeat StandardBeat { get; } = new([], [], 0);

    public IReadOnlyList<DrawnFamily> Families { get; }

    /// <summary>The commonest shape of normal beat.</summary>
    public DrawnFamily? NormalFamily => Families.FirstOrDefault(family => family.Kind == BeatKind.Normal);

    /// <inheritdoc cref="IRhythmReading.Judged"/>
    public IReadOnlyList<Interval> Judged { get; }

    /// <summary>Where there is neither a rhythm to judge nor a rate.</summary>
    public IReadOnlyList<Interval> PoorStretches { get; }

    /// <summary>How long the signal was strong enough for a rate, but too weak to show the rhythm.</summary>
    public double FaintS { get; }

    /// <summary>The intervals between beats in a good signal, of whatever kind.</summary>
    public IReadOnlyList<Interval> GoodIntervals { get; }

    /// <summary>Those of them whose two beats were really seen.</summary>
    public IReadOnlyList<Interval> SeenIntervals { get; }

    /// <summary>A list marks an early beat as of unknown kind.</summary>
    public string? EarlyKindOf(ClassifiedBeat beat) => beat.Kind switch
    {
        BeatKind.PrematureAtrial => "atrial",
        BeatKind.PrematureVentricular => "ventricular",
        BeatKind.Unknown when !HasEcg => "unknown",
        _ => null,
    };

    /// <summary>The rate over each unbroken run of good intervals, and when the run began.</summary>
    public IEnumerable<(double Bpm, double TimeS)> RunningRates() => Enumerable.Range(0, Math.Max(0, GoodIntervals.Count - ExtremeIntervals + 1))
        .Where(first => Enumerable.Range(first + 1, ExtremeIntervals - 1).All(i => GoodIntervals[i].StartS == GoodIntervals[i - 1].EndS))
        .Select(first => (60 * ExtremeIntervals / (GoodIntervals[first + ExtremeIntervals - 1].EndS - GoodIntervals[first].StartS),
            GoodIntervals[first].StartS));

    private static Interval Between((DetectedBeat First, DetectedBeat Second) pair) => new(pair.First.TimeS, pair.Second.TimeS);

    private IEnumerable<(DetectedBeat First, DetectedBeat Second)> GoodPairs()
    {
        List<Interval> flutter = Findings.SpansOf(FindingKind.VentricularFlutter);
        return Beats.Zip(Beats.Skip(1), (first, second) => (First: first.Beat, Second: second.Beat))
            .Where(pair => pair.First.IsTrusted && pair.Second is { IsTrusted: true, FollowsGap: false } && Between(pair).Ms <= 10_000)
            .Where(pair => !flutter.Overlaps(Between(pair)));
    }
}
