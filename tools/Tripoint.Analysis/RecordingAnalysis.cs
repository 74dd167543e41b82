using System.Text.Json;
using System.Text.Json.Nodes;
using Tripoint.Analysis.Rhythm;
using Tripoint.Analysis.Variability;
using Tripoint.Monitor.Rhythm;
using Tripoint.Recordings;

namespace Tripoint.Analysis;

/// <summary>Everything that <c>analyze</c> finds in a recording.</summary>
internal sealed class RecordingAnalysis
{
    /// <summary>A stretch this long with no good beat is poor, unless it is a pause.</summary>
    private const double SilenceS = 3;

    /// <summary>Reads <paramref name="counts"/> twice: for the beats, then for the segments between them.</summary>
    public RecordingAnalysis(IEnumerable<int> counts, bool isHead = false)
    {
        Rhythm = RhythmAnalysis.Run(counts, isHead: isHead);
        Intervals = NormalIntervals.From(Rhythm.Beats, Rhythm.Episodes);
        Spectrum = Spectrum.Of(Intervals.Kept);
        Hrv = Hrv.Of(Intervals, Spectrum);
        StandardBeat = StandardBeat.Of(counts, Intervals.Kept);
        GoodIntervals = [.. GoodPairs().Select(Between)];
        SeenIntervals = [.. GoodPairs().Where(pair => pair.Second.EndsIntervalFrom(pair.First)).Select(Between)];
        PoorStretches = FindPoorStretches();
    }

    public RhythmAnalysis Rhythm { get; }

    public NormalIntervals Intervals { get; }

    public Spectrum? Spectrum { get; }

    public Hrv Hrv { get; }

    public StandardBeat StandardBeat { get; }

    public IReadOnlyList<Interval> PoorStretches { get; }

    /// <summary>The intervals between beats in a good signal, of whatever kind.</summary>
    public IReadOnlyList<Interval> GoodIntervals { get; }

    /// <summary>Those of them whose two beats were really seen.</summary>
    public IReadOnlyList<Interval> SeenIntervals { get; }

    public static string NameOf(EpisodeKind kind) => JsonNamingPolicy.KebabCaseLower.ConvertName(kind.ToString());

    public JsonObject ToJson() => new()
    {
        ["duration_s"] = Round(Rhythm.DurationS),
        ["poor_signal_s"] = Round(PoorStretches.Sum(stretch => stretch.Ms) / 1000),
        ["faint_signal_s"] = Round(GoodPairs().Where(pair => pair.Second.IsFaint).Sum(pair => Between(pair).Ms) / 1000),
        ["beat_count"] = Rhythm.Beats.Count,
        ["mean_bpm"] = Round(60_000 / GoodIntervals.Average(interval => (double?)interval.Ms)),
        ["premature_atrial_beats"] = Rhythm.Beats.Count(beat => beat.Kind == BeatKind.PrematureAtrial),
        ["premature_ventricular_beats"] = Rhythm.Beats.Count(beat => beat.Kind == BeatKind.PrematureVentricular),
        ["hrv"] = new JsonObject
        {
            ["nn_intervals"] = Hrv.NnIntervals,
            ["intervals_left_out"] = Hrv.IntervalsLeftOut,
            ["mean_nn_ms"] = Round(Hrv.MeanNnMs),
            ["sdnn_ms"] = Round(Hrv.SdnnMs),
            ["rmssd_ms"] = Round(Hrv.RmssdMs),
            ["pnn50_percent"] = Round(Hrv.Pnn50Percent),
            ["sd1_ms"] = Round(Hrv.Sd1Ms),
            ["sd2_ms"] = Round(Hrv.Sd2Ms),
            ["lf_ms2"] = Round(Hrv.LfMs2),
            ["hf_ms2"] = Round(Hrv.HfMs2),
            ["lf_hf_ratio"] = Round(Hrv.LfHfRatio),
        },
        ["episodes"] = new JsonArray([.. Rhythm.Episodes.Select(episode => new JsonObject
        {
            ["kind"] = NameOf(episode.Kind),
            ["start_s"] = Round(episode.StartS),
            ["end_s"] = Round(episode.EndS),
        })]),
        ["standard_beat"] = Numbers(StandardBeat.Mean, 4),
        ["standard_beat_spread"] = Numbers(StandardBeat.Spread, 4),
        ["standard_beat_segments"] = StandardBeat.Segments,
    };

    public static JsonArray Numbers(IEnumerable<double> values, int decimals) =>
        [.. values.Select(value => (JsonNode)Math.Round(value, decimals))];

    private static double? Round(double? value) => value is double known ? Math.Round(known, 3) : null;

    private static Interval Between((DetectedBeat First, DetectedBeat Second) pair) => new(pair.First.TimeS, pair.Second.TimeS);

    private IEnumerable<(DetectedBeat First, DetectedBeat Second)> GoodPairs() => Rhythm.Beats
        .Zip(Rhythm.Beats.Skip(1), (first, second) => (First: first.Beat, Second: second.Beat))
        .Where(pair => pair.First.IsTrusted && pair.Second is { IsTrusted: true, FollowsGap: false } && Between(pair).Ms <= 10_000);

    private List<Interval> FindPoorStretches()
    {
        List<Interval> poor = [];
        double goodUntilS = 0;
        foreach (Interval good in GoodIntervals.Append(new Interval(Rhythm.DurationS, Rhythm.DurationS)))
        {
            // The ends of a recording always lie outside any interval.
            bool isEnd = goodUntilS == 0 || good.Ms == 0;
            if (good.StartS - goodUntilS > (isEnd ? SilenceS : 0))
            {
                poor.Add(new Interval(goodUntilS, good.StartS));
            }

            goodUntilS = good.EndS;
        }

        return poor;
    }
}
