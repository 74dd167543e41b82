using Tripoint.Analysis;
using Tripoint.Analysis.Variability;
using Tripoint.Recordings;
using Tripoint.Scoring;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Tools;

public class AnalysisTests
{
    [Fact]
    public void Scoring_is_one_to_one_within_150_ms_and_leaves_out_flutter()
    {
        var labels = new Labels([new(1, 'N', ""), new(2, 'V', ""), new(2.5, '+', "(N"), new(3, 'N', ""), new(4, '[', ""), new(4.5, 'N', ""),
            new(6, ']', ""), new(7, 'N', "")]);
        var score = BeatScore.Of("", labels, new[] { 0.9, 1.01, 2.15, 3.16, 5, 7 }.Select(timeS => new DetectedBeat(timeS, timeS, 0, 0, false)));
        Assert.Equal(new Tally(3, 1, 2), score.Tally);
        Assert.Equal([10, 150, 0], score.TimingErrorsMs.Select(ms => Math.Round(ms)));
        Assert.Equal((75, 60, 75, 66.67), (score.Tally.Se, score.Tally.Ppv, score.Tally.Der, Math.Round(score.Tally.F1!.Value, 2)));
    }

    [Fact]
    public void Time_domain_measures_follow_their_definitions()
    {
        // 800 and 860 by turns: the mean is 830, every deviation 30, every difference 60.
        var hrv = Hrv.Of(Intervals(100, (index, _) => index % 2 == 0 ? 800 : 860), null);
        Assert.Equal(
            new[] { 830, 30 * Math.Sqrt(100 / 99.0), 60, 99, 42.64, 0 }.Select(value => Math.Round(value, 2)),
            new[] { hrv.MeanNnMs, hrv.SdnnMs, hrv.RmssdMs, hrv.Pnn50Percent, hrv.Sd1Ms, hrv.Sd2Ms }.Select(value =>
                Math.Round(value!.Value, 2)));
    }

    [Theory]
    [InlineData(200)]
    [InlineData(2000)]
    public void A_sinusoid_of_amplitude_A_has_a_power_of_half_A_squared_in_its_band(int count)
    {
        NormalIntervals intervals = Intervals(count, (_, timeS) =>
            900 + 40 * Math.Sin(2 * Math.PI * 0.1 * timeS) + 20 * Math.Sin(2 * Math.PI * 0.25 * timeS));
        var hrv = Hrv.Of(intervals, Spectrum.Of(intervals.Kept));
        Assert.True(hrv is { LfMs2: > 760 and < 840, HfMs2: > 185 and < 220, LfHfRatio: > 3.6 and < 4.3 }, $"{hrv}");
    }

    [Theory]
    [InlineData(80, 0, 1)]
    [InlineData(20, 0, 4)]
    [InlineData(0, 0.1, 0)]
    [InlineData(0, 0.25, 0)]
    [InlineData(30, 0.1, 1)]
    public void Missing_intervals_neither_add_power_nor_move_it(double blockS, double scatteredShare, int gaps)
    {
        List<Hrv> trials = [.. Enumerable.Range(0, 20).Select(seed => new Random(seed)).Select(random =>
        {
            (double phase, double firstGapS) = (random.NextDouble() * Math.Tau, 10 + 30 * random.NextDouble());
            List<Interval> kept = [.. Intervals(333, (_, timeS) =>
                    900 + 40 * Math.Sin(Math.Tau * 0.1 * timeS + phase) + 20 * Math.Sin(Math.Tau * 0.25 * timeS)).Kept
                .Where(interval => random.NextDouble() >= scatteredShare
                    && !Enumerable.Range(0, gaps).Any(block => interval.EndS - firstGapS - 63 * block is > 0 and double intoS && intoS < blockS))];
            return Hrv.Of(new NormalIntervals(kept, 0), Spectrum.Of(kept));
        }).Where(hrv => hrv.LfMs2 is not null)];
        Assert.InRange(trials.Count, 15, 20);
        Assert.Equal(800, trials.Average(hrv => hrv.LfMs2)!.Value, 24.0);
        Assert.Equal(200, trials.Average(hrv => hrv.HfMs2)!.Value, 12.0);
        Assert.All(trials, hrv => Assert.True(hrv is { LfMs2: > 700 and < 900, HfMs2: > 150 and < 250, LfNu: > 75 and < 85 }, $"{hrv}"));
    }

    [Fact]
    public void A_slow_sine_is_very_low_frequency()
    {
        NormalIntervals intervals = Intervals(333, (_, timeS) => 900 + 30 * Math.Sin(Math.Tau * 0.02 * timeS));
        Assert.True(Hrv.Of(intervals, Spectrum.Of(intervals.Kept)) is { VlfMs2: > 420 and < 470, LfMs2: < 15 });
    }

    [Fact]
    public void Sample_entropy_is_nothing_for_a_pattern_and_what_theory_gives_for_chance()
    {
        // Two normal values lie within 0.2 standard deviations of each other 11.25 % of the time.
        double[] noise = [.. MathNet.Numerics.Distributions.Normal.Samples(new Random(1), 800, 30).Take(8000)];
        Assert.Equal(-Math.Log(0.1125), SampleEntropy.Of(noise)!.Value, 0.05);
        Assert.Equal(0, SampleEntropy.Of([.. Enumerable.Range(0, 300).Select(i => 800.0 + i % 3 * 50)]));
        Assert.Null(SampleEntropy.Of(noise[..99]));
    }

    [Theory]
    [InlineData(10, "")]
    [InlineData(30, "sdnn")]
    [InlineData(90, "sdnn hf")]
    [InlineData(130, "sdnn hf lf")]
    public void A_measure_needs_a_recording_long_enough(int seconds, string expected)
    {
        NormalIntervals intervals = Intervals(seconds, (index, _) => 1000 + index % 3);
        var hrv = Hrv.Of(intervals, Spectrum.Of(intervals.Kept));
        Assert.Equal(
            expected, $"{(hrv.SdnnMs is null ? "" : "sdnn")} {(hrv.HfMs2 is null ? "" : "hf")} {(hrv.LfMs2 is null ? "" : "lf")}".Trim());
    }

    [Fact]
    public void Intervals_next_to_early_beats_are_left_out_and_counted()
    {
        List<SyntheticBeat> beats = SyntheticEcg.Rhythm(120, _ => 75);
        beats[50] = new SyntheticBeat(beats[50].TimeS - 0.3, SyntheticKind.Ventricular);
        beats[90] = new SyntheticBeat(beats[90].TimeS - 0.25, SyntheticKind.Atrial);
        Hrv withEctopics = new RecordingAnalysis(new SyntheticEcg(beats, 120).Counts()).Hrv;
        Assert.Equal(new RecordingAnalysis(SyntheticEcg.Steady(75, 120).Counts()).Hrv.IntervalsLeftOut + 4, withEctopics.IntervalsLeftOut);
        Assert.InRange(withEctopics.RmssdMs!.Value, 0, 1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_segment_is_scaled_and_tilted_to_one_at_both_ends(int sign)
    {
        double[] segment = new double[StandardBeat.Points];
        Assert.True(StandardBeat.TryStandardise([.. new[] { 10, 2, 2, 4, 2, 2, 6 }.Select(value => (int)sign * value)], segment));
        Assert.Equal((200, 1, 1, 0), (segment.Length, segment[0], segment[^1], segment.Min()));
        Assert.Equal(0.25 * 1.5, segment[80..120].Max(), 0.01);
    }

    [Fact]
    public void The_standard_beat_tells_shapes_apart_but_not_sizes()
    {
        var ecg = SyntheticEcg.Steady(70, 60);
        StandardBeat Of(SyntheticEcg other) => new RecordingAnalysis(other.Counts()).StandardBeat;

        Assert.InRange(Of(ecg).CorrelationWith(Of(ecg with { QrsMv = -3, Seed = 2 }))!.Value, 0.999, 1);
        Assert.InRange(Of(ecg).CorrelationWith(Of(ecg with { TWave = -0.4 }))!.Value, -1, 0.7);
        Assert.True(Of(ecg with { WhiteNoise = 0.04 }).Spread.Average() > 2 * Of(ecg).Spread.Average());
    }

    private static NormalIntervals Intervals(int count, Func<int, double, double> ms)
    {
        double timeS = 0;
        return new NormalIntervals([.. Enumerable.Range(0, count).Select(index => new Interval(timeS, timeS += ms(index, timeS) / 1000))], 0);
    }
}
