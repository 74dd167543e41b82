using Tripoint.Detection;

namespace Tripoint.Recordings;

/// <summary>A beat, in seconds from the recording's first sample.</summary>
internal readonly record struct DetectedBeat(double TimeS, double ReportedS, int Confidence, int Quality, bool FollowsGap)
{
    public bool IsFaint { get; init; }

    public bool IsInferred { get; init; }

    public bool IsTrusted => Quality >= Beat.TrustedQuality;

    /// <summary>Whether an RR interval ends here that begins at the beat before.</summary>
    public bool EndsIntervalFrom(DetectedBeat before) => !FollowsGap && !IsInferred && !before.IsInferred;

    public static DetectedBeat From(Beat beat) => new(
        (double)beat.TimeTicks / Beat.TicksPerSecond,
        (double)beat.ReportedSample / Beat.SamplesPerSecond,
        beat.Confidence,
        beat.Quality,
        beat.FollowsGap)
    { IsFaint = beat.IsFaint, IsInferred = beat.IsInferred };
}

/// <summary>Plays a stream of counts into a streaming detector, as blocks and gaps.</summary>
internal static class DetectorFeed
{
    /// <summary>The block that the firmware takes: 200 ms.</summary>
    public const int DeviceBlock = 50;

    /// <summary>Yields each beat as soon as it is reported, so that memory stays flat.</summary>
    public static IEnumerable<DetectedBeat> Run(
        Func<IBeatListener, IBeatDetector> create, IEnumerable<int> counts, int blockLength = DeviceBlock)
    {
        var beats = new BeatQueue();
        IBeatDetector detector = create(beats);
        using IEnumerator<int> source = counts.GetEnumerator();
        int[] block = new int[blockLength];
        for (bool more = true; more;)
        {
            more = FeedBlock(source, block, detector);
            while (beats.TryDequeue(out DetectedBeat beat))
            {
                yield return beat;
            }
        }
    }

    public static IBeatDetector CreateDefault(IBeatListener listener, bool isHead) =>
        isHead ? new HeadDetector(listener) : new TripointDetector(listener);

    public static IEnumerable<DetectedBeat> RunDefault(IEnumerable<int> counts, bool isHead = false) =>
        Run(listener => CreateDefault(listener, isHead), counts);

    private static bool FeedBlock(IEnumerator<int> source, int[] block, IBeatDetector detector)
    {
        int filled = 0;
        while (filled < block.Length)
        {
            bool more = source.MoveNext();
            int sample = more ? source.Current : Adc.Missing;
            if (sample == Adc.Missing)
            {
                detector.Process(block, filled);
                detector.Skip(more ? 1 : 0);
                return more;
            }

            block[filled++] = sample;
        }

        detector.Process(block, filled);
        return true;
    }

    private sealed class BeatQueue : Queue<DetectedBeat>, IBeatListener
    {
        public void OnBeat(Beat beat) => Enqueue(DetectedBeat.From(beat));
    }
}
