using Tripoint.Analysis.Findings;
using Tripoint.Detection;
using Tripoint.Monitor.Rhythm;

namespace Tripoint.Analysis.Rhythm;

/// <summary>The firmware's rules for pauses, rates and irregularity, run over beats alone.</summary>
internal static class IntervalEpisodes
{
    public static IEnumerable<Finding> Of(ClassifiedBeat[] beats, RateLimits? limits)
    {
        static bool IsTrusted(ClassifiedBeat beat) => beat.Beat is { IsTrusted: true, IsFaint: false };
        var log = new EpisodeLog();
        var tracker = new EpisodeTracker(log);
        limits?.ApplyTo(tracker);
        for (int i = 1; i < beats.Length; i++)
        {
            (ClassifiedBeat before, ClassifiedBeat beat) = (beats[i - 1], beats[i]);
            double lengthS = beat.TimeS - before.TimeS;
            if (beat.Beat.FollowsGap || lengthS > Section.LongestIntervalS + PauseFinder.TouchingS)
            {
                tracker.Suspend();
            }
            else if (IsTrusted(before) && IsTrusted(beat))
            {
                // With no P waves to look for, the tracker is told that they are there, and never calls it fibrillation.
                bool isNormal = before.Kind != BeatKind.PrematureVentricular && beat.Kind != BeatKind.PrematureVentricular;
                tracker.OnInterval(Ticks(beat.TimeS), (int)Ticks(lengthS), isNormal, atrialScatter: 0, beat.Beat.Quality);
            }
            else
            {
                tracker.OnUntrustedBeat();
            }
        }

        tracker.Suspend();
        return log.Episodes.Select(Finding.Of);
    }

    private static long Ticks(double seconds) => (long)Math.Round(seconds * Beat.TicksPerSecond);
}
