using Tripoint.Bench;
using Tripoint.Detection;
using Tripoint.Fit;
using Tripoint.Monitor;
using Tripoint.Recordings;
using Tripoint.Recordings.Wfdb;
using Tripoint.Scoring;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Firmware;

/// <summary>Known rhythms under real electrode motion, from a part of the noise record that no fit has seen.</summary>
public class TrackingTests
{
    private const double Seconds = 180;
    private const double NoiseFromS = 40;

    [NeedsFact("nstdb/")]
    public void Fibrillation_stays_irregular()
    {
        var random = new Random(1);
        AssertComesThrough([.. SyntheticEcg.Rhythm(Seconds, _ => 55 + 90 * random.NextDouble())
            .Select(beat => beat with { Kind = SyntheticKind.WithoutP })]);
    }

    [NeedsTheory("nstdb/")]
    [InlineData(0, 2)]
    [InlineData(90, 2)]
    [InlineData(90, 9)]
    public void Ventricular_beats_come_through_even_if_they_begin_in_the_noise(double fromS, int period) =>
        AssertComesThrough([.. SyntheticEcg.Rhythm(Seconds, _ => 70).Select((beat, i) =>
            beat.TimeS > fromS && i % period == 1 ? new SyntheticBeat(beat.TimeS - 0.33, SyntheticKind.Ventricular) : beat)]);

    [NeedsFact("nstdb/")]
    public void Dropped_beats_are_not_filled_in() =>
        AssertComesThrough([.. SyntheticEcg.Rhythm(Seconds, _ => 70).Where((_, i) => i < 60 || i % 20 is not (0 or 1 or 10))]);

    [Theory]
    [InlineData(0.004)]
    [InlineData(0.015)]
    [InlineData(0.04)]
    public void A_minute_without_a_heartbeat_stays_empty(double noise) =>
        (new SyntheticEcg(SyntheticEcg.Rhythm(20, _ => 75), 80) { WhiteNoise = noise }).Score().AssertFlawless();

    [NeedsFact("nstdb/")]
    public void An_inferred_beat_ends_no_interval_that_is_sent()
    {
        int[] counts = InMotion(SyntheticEcg.Rhythm(Seconds, _ => 70), snrDb: -5);
        List<DetectedBeat> beats = [.. DetectorFeed.RunDefault(counts)];
        Assert.Contains(beats, beat => beat is { IsInferred: true, IsTrusted: true });
        double[] allowedMs = [.. beats.Zip(beats.Skip(1)).Where(pair => pair.Second.EndsIntervalFrom(pair.First))
            .Select(pair => 1000 * (pair.Second.TimeS - pair.First.TimeS))];
        List<double> sentMs = [.. Sensor.Readings(counts).SelectMany(reading => reading.IntervalsMs)];
        Assert.InRange(sentMs.Count, 50, allowedMs.Length);
        Assert.All(sentMs, ms => Assert.Contains(allowedMs, allowed => Math.Abs(allowed - ms) < 1.5));
    }

    [NeedsFact("nstdb/")]
    public void In_noise_too_blocks_never_change_the_beats_and_none_is_later_than_1200_ms()
    {
        int[] counts = InMotion(SyntheticEcg.Demo(Seconds).Beats, snrDb: -3);
        List<DetectedBeat> Detect(int block) => [.. DetectorFeed.Run(listener => new TripointDetector(listener), counts, block)];

        Assert.All(new[] { 2, 7, 50, 1000 }, block => Assert.Equal(Detect(1), Detect(block)));
        Assert.InRange(Detect(50).Max(beat => beat.ReportedS - beat.TimeS), 0.8, 1.2);
    }

    [Theory]
    [InlineData(1.2, -0.6)]
    [InlineData(-0.8, -0.3)]
    public void The_whitener_finds_the_weights_that_coloured_a_noise(double first, double second)
    {
        var random = new Random(2);
        int[] signal = new int[4000];
        for (int i = 3; i < signal.Length; i++)
        {
            double predicted = first * (signal[i - 1] - signal[i - 2]) + second * (signal[i - 2] - signal[i - 3]);
            signal[i] = signal[i - 1] + (int)predicted + random.Next(-10_000, 10_001);
        }

        var whitener = new Whitener();
        whitener.Learn(signal, 3, signal.Length, isFaint: false);
        Assert.InRange(whitener.First / 256.0, first - 0.2, first + 0.2);
        Assert.InRange(whitener.Second / 256.0, second - 0.2, second + 0.2);
    }

    [Fact]
    public void A_steady_heart_keeps_its_rate_through_a_doubtful_false_beat_and_an_unsteady_one_gets_none()
    {
        static double Sent(int swingBpm)
        {
            var usual = new UsualRate();
            foreach (int beat in Enumerable.Range(0, 200))
            {
                usual.Learn((70 + (beat % 2 == 0 ? swingBpm : -swingBpm)) * RateMeter.PartsInBpm, quality: 95);
            }

            Assert.Equal(120 * RateMeter.PartsInBpm, usual.Vet(120 * RateMeter.PartsInBpm, quality: 95));
            Assert.Equal(0, usual.Vet(120 * RateMeter.PartsInBpm, quality: 50));
            return (double)usual.Vet(78 * RateMeter.PartsInBpm, quality: 50) / RateMeter.PartsInBpm;
        }

        Assert.InRange(Sent(swingBpm: 1), 70, 73);
        Assert.Equal(0, Sent(swingBpm: 8));
    }

    [NeedsFact("exercise/")]
    public void A_template_that_first_mistook_its_peak_comes_to_the_right_one() => Assert.InRange(
        AccuracyBench.Score(Needs.Databases["exercise"].Where(record => record.Name == "s3_walk")).TimingErrorsMs.Percentile(80)!.Value, 0, 8);

    [NeedsFact("awkward-lists/")]
    public void A_narrow_QRS_at_185_bpm_is_trusted()
    {
        using var recording = new Recording(Needs.DataFile("awkward-lists/narrow-fast.txt"), new ReadOptions(), _ => { });
        List<DetectedBeat> beats = [.. DetectorFeed.RunDefault(recording.ReadCounts())];
        Assert.Equal(108, beats.Count);
        Assert.InRange(beats.Count(beat => beat.IsTrusted), 102, 108);
    }

    [NeedsFact("treadmill/")]
    public void Running_does_not_pass_for_a_heart() =>
        Assert.All(Needs.Databases.Unlabelled("treadmill"), record => Assert.InRange(MonitorBench.SentPercent(record.Counts)!.Value, 0, 2));

    /// <summary>At 6 dB at most 4 % of the beats are wrong, and as few of the intervals that would be sent.</summary>
    private static void AssertComesThrough(IReadOnlyList<SyntheticBeat> beats)
    {
        int[] counts = InMotion(beats, snrDb: 6);
        Tally tally = new SyntheticEcg(beats, Seconds).Score(counts);
        Assert.InRange(tally.Fn + tally.Fp, 0, beats.Count / 25);

        List<DetectedBeat> found = [.. DetectorFeed.RunDefault(counts).Where(beat => beat.TimeS > NoiseFromS)];
        List<bool> areRight = [.. found.Zip(found.Skip(1)).Where(pair => pair.Second.IsTrusted && pair.Second.EndsIntervalFrom(pair.First))
            .Select(sent => beats.Zip(beats.Skip(1)).Any(real =>
                Math.Abs(real.First.TimeS - sent.First.TimeS) < 0.05 && Math.Abs(real.Second.TimeS - sent.Second.TimeS) < 0.05))];
        Assert.InRange(areRight.Count, found.Count / 2, found.Count);
        Assert.InRange(areRight.Count(isRight => !isRight), 0, areRight.Count / 25);
    }

    private static int[] InMotion(IReadOnlyList<SyntheticBeat> beats, double snrDb)
    {
        var excerpt = new Excerpt([.. new SyntheticEcg(beats, Seconds).Counts().Select(counts => (double)counts)],
            [.. beats.Select(beat => new Annotation(beat.TimeS, beat.Kind == SyntheticKind.Ventricular ? 'V' : 'N', ""))], _ => false);
        int[] noise = Needs.Databases.Noise("em", 1);
        int length = excerpt.Samples.Length;
        Augmenter.Mix(excerpt, Excerpt.Play(noise, noise.Length - length - 1, length, 1), snrDb, (int)(NoiseFromS * Excerpt.Rate), length);
        return excerpt.ToCounts();
    }
}
