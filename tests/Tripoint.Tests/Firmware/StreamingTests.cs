using Tripoint.Detection;
using Tripoint.Detectors;
using Tripoint.DeviceTests;
using Tripoint.Hal.Capture;
using Tripoint.Monitor;
using Tripoint.Monitor.Live;
using Tripoint.Recordings;
using Tripoint.Simulator;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Firmware;

/// <summary>What every detector that can be flashed must keep to.</summary>
public class StreamingTests
{
    private static readonly int[] Noisy = [.. (SyntheticEcg.Demo(40) with { WhiteNoise = 0.15 }).Counts()];

    public static TheoryData<string> Flashable =>
        [.. DetectorCatalog.All.Where(entry => entry.Create is not null).Select(entry => entry.Name), "head"];

    [Theory]
    [MemberData(nameof(Flashable))]
    public void Block_size_never_changes_the_result(string name)
    {
        int[] withGaps = [.. Noisy.Select((sample, i) => i is (>= 3001 and < 3100) or 7000 ? Adc.Missing : sample)];
        List<DetectedBeat> Detect(int block) => [.. DetectorFeed.Run(Find(name).Create!, withGaps, block)];

        Assert.NotEmpty(Detect(1));
        Assert.All(new[] { 2, 3, 7, 50, 63, 129, 1000, 20_000 }, block => Assert.Equal(Detect(1), Detect(block)));
    }

    [Theory]
    [MemberData(nameof(Flashable))]
    public void An_hour_allocates_nothing(string name)
    {
        var counter = new Counter();
        IBeatDetector detector = Find(name).Create!(counter);
        detector.Process(Noisy, Noisy.Length);
        detector.Skip(1);
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int i = 0; i < 90; i++)
        {
            detector.Process(Noisy, Noisy.Length);
            detector.Skip(i);
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.True(counter.Beats > 500);
    }

    [Theory]
    [MemberData(nameof(Flashable))]
    public void Sample_numbers_pass_two_to_the_31_and_32(string name)
    {
        List<double> TimesAfter(int skips) => [.. DetectorFeed.Run(
            listener =>
            {
                IBeatDetector detector = Find(name).Create!(listener);
                Enumerable.Repeat(int.MaxValue - 2001, skips).ToList().ForEach(detector.Skip);
                return detector;
            },
            Noisy).Select(beat => Math.Round(8000 * beat.TimeS) - 32L * skips * (int.MaxValue - 2001))];

        Assert.Equal(TimesAfter(0), TimesAfter(1));
        Assert.Equal(TimesAfter(0), TimesAfter(2));
    }

    [Theory]
    [MemberData(nameof(Flashable))]
    public void Any_24_bit_input_gives_beats_in_order_and_in_range(string name)
    {
        foreach (int[] input in Extremes())
        {
            List<DetectedBeat> beats = [.. Find(name).Run(input)];
            Assert.All(beats, beat => Assert.True(beat.TimeS >= 0 && beat.ReportedS >= beat.TimeS - 0.02
                && beat is { Confidence: >= 0 and <= 100, Quality: >= 0 and <= 100 }, $"{beat}"));
            Assert.All(beats.Zip(beats.Skip(1)), pair => Assert.True(pair.Second.TimeS > pair.First.TimeS));
        }
    }

    [Fact]
    public void No_24_bit_input_overflows_the_detector_or_the_rhythm() => Assert.All(Extremes(), input => CheckedBuild.Run(RunWholePath, input));

    [Fact]
    public void The_overflow_check_can_fail() =>
        Assert.Throws<OverflowException>(() => CheckedBuild.Run(RunWholePath, [.. Noisy.Select(sample => sample << 15)]));

    [Fact]
    public void A_gap_may_come_at_any_moment_with_any_candidate_waiting()
    {
        int[] doubtful = [.. (SyntheticEcg.Demo(40) with { WhiteNoise = 0.5 }).Counts()];
        Assert.All(Enumerable.Range(1, 5000), length =>
            Assert.All(DetectorFeed.RunDefault(doubtful[..length]), beat => Assert.InRange(beat.TimeS, 0, length / 250.0 + 0.02)));
    }

    [Fact]
    public void A_beat_needs_no_sample_after_the_one_it_reports()
    {
        List<DetectedBeat> beats = [.. DetectorFeed.RunDefault(Noisy)];
        foreach ((int index, DetectedBeat beat) in beats.Index().Where(entry => entry.Item.ReportedS < 39))
        {
            var counter = new Counter();
            new TripointDetector(counter).Process(Noisy, (int)Math.Round(beat.ReportedS * 250) + 1);
            Assert.True(counter.Beats > index);
        }
    }

    [Fact]
    public void The_device_tests_expect_what_the_desktop_finds()
    {
        var recording = ReferenceRecording.Detect(50);
        Assert.Equal(string.Join(", ", ReferenceRecording.ExpectedTicks), string.Join(", ", recording.FoundTicks[..recording.Found]));
        Assert.Equal(ReferenceRecording.ExpectedChecksum, recording.Checksum);
        Assert.Equal(ReferenceRecording.Beats, recording.Found);
        Assert.All(Enumerable.Range(0, recording.Found), beat =>
            Assert.InRange(recording.FoundTicks[beat] / 32 - ReferenceRecording.PeakSample(beat), -5, 5));
    }

    private static DetectorEntry Find(string name) => name == "head" ? DetectorCatalog.ForHead[0] : DetectorCatalog.Find(name);

    private static int RunWholePath(int[] input)
    {
        var settings = new SensorSettings();
        using var simulation = new Simulation([], new SimulationOptions());
        var path = new SignalPath(settings, [new RrBacklog()], new LiveService(simulation.Board, settings, 1), simulation.Board.Pacer);
        var block = new SampleBlock();
        foreach (int[] chunk in input.Chunk(50))
        {
            (block.Count, block.Lost) = (chunk.Contains(Adc.Missing) ? 0 : chunk.Length, chunk.Contains(Adc.Missing) ? chunk.Length : 0);
            chunk.CopyTo(block.Samples, 0);
            path.Take(block);
        }

        // The sensor takes the steepest inputs for gaps, but the library and analyze pass them on.
        return path.Bpm + Analysis.Rhythm.RhythmAnalysis.Run(input).Beats.Count + DetectorFeed.RunDefault(input, isHead: true).Count();
    }

    /// <summary>Square waves of every period, spikes, and full-scale beats, with gaps at random.</summary>
    private static IEnumerable<int[]> Extremes()
    {
        var random = new Random(1);
        int Rail(bool isHigh) => isHigh ? Adc.FullScale : -Adc.FullScale - 1;

        for (int trial = 0; trial < 90; trial++)
        {
            int period = 1 + trial / 3;
            int[] input = (trial % 3) switch
            {
                0 => [.. Enumerable.Range(0, 4000).Select(i => Rail(i / period % 2 == 0 && (i % 200 < 40 || period % 2 == 0)))],
                1 => [.. Enumerable.Range(0, 4000 / period).SelectMany(_ => Enumerable.Repeat(Rail(random.Next(period) == 0), period))],
                _ => [.. (SyntheticEcg.Demo(20) with { QrsMv = 30 * period, OffsetMv = -300 }).Counts()],
            };
            for (int gaps = trial % 2 * 20; gaps > 0; gaps--)
            {
                input[random.Next(input.Length)] = Adc.Missing;
            }

            yield return input;
        }
    }

    private sealed class Counter : IBeatListener
    {
        public int Beats { get; private set; }

        public void OnBeat(Beat beat) => Beats++;
    }
}
