using Tripoint.Analysis.Corrections;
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

    /// <summary>Goes over <paramref name="counts"/> three times: for the beats, for their kinds, and for the standard beat.</summary>
    public RecordingAnalysis(IEnumerable<int> counts, bool isHead = false, RateLimits? limits = null)
        : this(new SecondPass(counts, RhythmAnalysis.Run(counts, isHead: isHead, limits: limits)), limits, counts)
    {
        IsHead = isHead;
    }

    public RecordingAnalysis(IRhythmReading reading, RateLimits? limits, IEnumerable<int>? counts = null)
    {
        (Beats, Findings, DurationS, HasEcg) = (reading.Beats, reading.Findings, reading.DurationS, reading.HasEcg);
        Limits = limits ?? new RateLimits();
        Intervals = NormalIntervals.From(Beats, Findings);
        Task<StandardBeat> standard = Cores.Start(() => StandardBeat.Of(counts ?? [], counts is null ? [] : Intervals.Kept));
        Spectrum = Spectrum.Of(Intervals.Kept);
        Hrv = Hrv.Of(Intervals, Spectrum) with { SampleEntropy = SampleEntropy.Of([.. Intervals.Kept.Select(interval => interval.Ms)]) };
        Judged = reading.Judged;
        Families = reading.Gallery?.Largest() ?? [];
        GoodIntervals = Good(onlySeen: false, out double faintS);
        FaintS = faintS;
        PoorStretches = [.. Judged.Concat(GoodIntervals).Merge().GapsIn(new Interval(0, DurationS))
            .Where(poor => poor.LengthS > EdgeS || (poor.StartS > 0 && poor.EndS < DurationS) || Judged.Count + GoodIntervals.Count == 0)];
        StandardBeat = standard.GetAwaiter().GetResult();
    }

    public IReadOnlyList<ClassifiedBeat> Beats { get; }

    public IReadOnlyList<Finding> Findings { get; }

    public double DurationS { get; }

    /// <summary>False for a list of intervals.</summary>
    public bool HasEcg { get; }

    /// <summary>When the recording began, in ISO 8601, if its file says.</summary>
    public string? Start { get; init; }

    /// <summary>Where in the recording the analysed stretch begins. Every other time here counts from there.</summary>
    public double FromS { get; init; }

    public IReadOnlyList<Mark> Marks { get; init; } = [];

    /// <summary>What was read and how, such as the file's format, channel and units.</summary>
    public string? Source { get; init; }

    public bool IsHead { get; init; }

    /// <summary>Null unless a reader has corrected it.</summary>
    public CorrectionCounts? Corrections { get; init; }

    public RateLimits Limits { get; }

    public NormalIntervals Intervals { get; }

    public Spectrum? Spectrum { get; }

    public Hrv Hrv { get; }

    public StandardBeat StandardBeat { get; }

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
    public IReadOnlyList<Interval> SeenIntervals => field ??= Good(onlySeen: true, out _);

    /// <summary>A list marks an early beat as of unknown kind.</summary>
    public string? EarlyKindOf(ClassifiedBeat beat) => beat.Kind switch
    {
        BeatKind.PrematureAtrial => "atrial",
        BeatKind.PrematureVentricular => "ventricular",
        BeatKind.Unknown when !HasEcg => "unknown",
        _ => null,
    };

    /// <summary>The rate over each unbroken run of good intervals, and when the run began.</summary>
    public List<(double Bpm, double TimeS)> RunningRates()
    {
        List<(double, double)> rates = new(GoodIntervals.Count);
        for (int last = 0, unbroken = 0; last < GoodIntervals.Count; last++)
        {
            unbroken = last > 0 && GoodIntervals[last].StartS == GoodIntervals[last - 1].EndS ? unbroken + 1 : 1;
            if (unbroken >= ExtremeIntervals)
            {
                double startS = GoodIntervals[last - ExtremeIntervals + 1].StartS;
                rates.Add((60 * ExtremeIntervals / (GoodIntervals[last].EndS - startS), startS));
            }
        }

        return rates;
    }

    private List<Interval> Good(bool onlySeen, out double faintS)
    {
        List<Interval> flutter = Findings.SpansOf(FindingKind.VentricularFlutter);
        List<Interval> good = new(Beats.Count);
        faintS = 0;
        for (int i = 1; i < Beats.Count; i++)
        {
            (DetectedBeat first, DetectedBeat second) = (Beats[i - 1].Beat, Beats[i].Beat);
            var between = new Interval(first.TimeS, second.TimeS);
            if (first.IsTrusted && second is { IsTrusted: true, FollowsGap: false } && between.Ms <= 10_000 && !flutter.Overlaps(between)
                && (!onlySeen || second.EndsIntervalFrom(first)))
            {
                good.Add(between);
                faintS += second.IsFaint ? between.LengthS : 0;
            }
        }

        return good;
    }
}
