using Tripoint.Recordings;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Firmware;

/// <summary>The default detector on synthetic signals whose beats are known.</summary>
public class DetectorBehaviourTests
{
    public static IEnumerable<object[]> SizesAndHum =>
        from mv in new[] { 0.03, -0.03, 1, 10, -10 } from hz in new[] { 50, 60 } select new object[] { mv, hz };

    [Theory]
    [MemberData(nameof(SizesAndHum))]
    public void Size_sign_offset_and_hum_do_not_matter(double qrsMv, int humHz) =>
        (SyntheticEcg.Demo(60) with { QrsMv = qrsMv, OffsetMv = 300, Hum = 1, HumHz = humHz }).Score().AssertFlawless();

    [Theory]
    [InlineData(1.7, 0.2)]
    [InlineData(1, 1)]
    [InlineData(0.7, 0)]
    public void Wide_narrow_and_two_lobed_complexes_are_found(double width, double sWave) =>
        (SyntheticEcg.Steady(70, 30) with { QrsWidth = width, SWave = sWave }).Score().AssertFlawless();

    [Fact]
    public void R_peaks_are_located_between_samples()
    {
        var ecg = SyntheticEcg.Steady(71, 30);
        Assert.All(DetectorFeed.RunDefault(ecg.Counts()).Zip(ecg.Beats), pair =>
            Assert.InRange(pair.First.TimeS - pair.Second.TimeS, -0.002, 0.002));
    }

    [Theory]
    [InlineData(30)]
    [InlineData(80)]
    public void The_first_beat_is_reported_within_two_and_a_half_seconds(double bpm)
    {
        int[] counts = [.. SyntheticEcg.Steady(bpm, 12).Counts()];
        Assert.All(Enumerable.Range(0, 20), phase => Assert.InRange(DetectorFeed.RunDefault(counts.Skip(phase * 25)).First().ReportedS, 0, 2.5));
    }

    [Theory]
    [InlineData(5.0)]
    [InlineData(0.2)]
    public void A_fivefold_change_of_size_costs_at_most_three_seconds(double factor)
    {
        var ecg = SyntheticEcg.Demo(40);
        ecg.Score(ecg.Counts().Select((sample, i) => i < 5000 ? sample : (int)(sample * factor)), timeS => timeS is < 19.8 or > 23)
            .AssertFlawless();
    }

    [Fact]
    public void A_sudden_change_of_shape_costs_at_most_three_seconds()
    {
        var ecg = SyntheticEcg.Steady(75, 90) with { WhiteNoise = 0.03 };
        IEnumerable<int> counts = ecg.Counts().Take(7500).Concat((ecg with { QrsMv = -0.5, QrsWidth = 1.6, SWave = 0.9 }).Counts().Skip(7500));
        ecg.Score(counts, timeS => timeS is < 29.8 or > 33).AssertFlawless();
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(1.0)]
    [InlineData(20.1)]
    public void A_huge_artefact_costs_at_most_three_seconds(double atS)
    {
        var ecg = SyntheticEcg.Demo(40);
        IEnumerable<int> counts = ecg.Millivolts().Select((mv, i) => Adc.ToCounts(mv + (i / 250.0 - atS is > 0 and < 0.1 ? 200 : 0)));
        ecg.Score(counts, timeS => timeS < atS - 0.2 || timeS > atS + 3.1).AssertFlawless();
    }

    [Theory]
    [InlineData(2)]
    [InlineData(50)]
    public void A_noisy_start_costs_at_most_three_seconds(double noiseMv)
    {
        var ecg = SyntheticEcg.Demo(40);
        List<int> errors = [.. Enumerable.Range(0, 10).Select(seed => new Random(seed))
            .Select(random => ecg.Score(
                ecg.Millivolts().Select((mv, i) => Adc.ToCounts(mv + (i < 1250 ? noiseMv * (2 * random.NextDouble() - 1) : 0))), timeS =>
                    timeS > 8))
            .Select(tally => tally.Fn + tally.Fp).Order()];
        Assert.True(errors is [.., 0], string.Join(' ', errors));
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.02)]
    public void A_pause_of_five_seconds_stays_a_pause(double noise)
    {
        List<SyntheticBeat> beats = SyntheticEcg.Rhythm(40, timeS => timeS is > 20 and < 20.8 ? 12 : 75);
        var ecg = new SyntheticEcg(beats, 40) { WhiteNoise = noise, Wander = 0.1 };
        ecg.Score().AssertFlawless();
        Assert.Single(Sensor.Readings(ecg.Counts()).SelectMany(reading => reading.IntervalsMs), ms => Math.Abs(ms - 5000) < 5);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Fibrillation_and_bigeminy_are_not_smoothed(bool isFibrillation)
    {
        var random = new Random(3);
        int turn = 0;
        List<SyntheticBeat> beats = [.. SyntheticEcg.Rhythm(60, _ =>
            60 / (isFibrillation ? 0.35 + 0.75 * random.NextDouble() : turn++ % 2 == 0 ? 0.48 : 1.1))
            .Select((beat, i) =>
                beat with { Kind = isFibrillation ? SyntheticKind.WithoutP : i % 2 == 1 ? SyntheticKind.Ventricular : SyntheticKind.Normal })];
        List<double> sentMs = [.. Sensor.Readings(new SyntheticEcg(beats, 60) { WhiteNoise = 0.02 }.Counts())
            .SelectMany(reading => reading.IntervalsMs)];
        Assert.Equal(beats.Count - 1, sentMs.Count);
        Assert.All(sentMs.Index(), sent => Assert.InRange(sent.Item - 1000 * (beats[sent.Index + 1].TimeS - beats[sent.Index].TimeS), -8, 8));
    }

    [Fact]
    public void Beats_keep_their_times_across_a_gap_and_the_first_after_it_says_so()
    {
        var ecg = SyntheticEcg.Steady(60, 30);
        List<int> counts = [.. ecg.Counts().Select((sample, i) => i is >= 2501 and < 3000 ? Adc.Missing : sample)];
        ecg.Score(counts, timeS => timeS is < 10 or > 12).AssertFlawless();
        Assert.Equal([0.4, 12.4], DetectorFeed.RunDefault(counts).Where(beat => beat.FollowsGap).Select(beat => Math.Round(beat.TimeS, 1)));
    }
}
