using Tripoint.Detection;
using Tripoint.Monitor.Rhythm;

namespace Tripoint.Analysis.Rhythm;

/// <summary>An episode. <paramref name="FlaggedS"/> is when the firmware knew that it had begun.</summary>
internal readonly record struct Episode(EpisodeKind Kind, double StartS, double EndS, double FlaggedS);

/// <summary>Under the one a rate is slow, and over the other fast. The defaults are Akopyan's.</summary>
internal sealed record RateLimits(int SlowBpm = EpisodeTracker.SlowBpm, int FastBpm = EpisodeTracker.FastBpm)
{
    public void ApplyTo(EpisodeTracker tracker) => tracker.SetRateLimits(SlowBpm, FastBpm);
}

/// <summary>Pairs the starts and ends that the firmware announces.</summary>
internal class EpisodeLog : IRhythmListener
{
    private readonly Dictionary<EpisodeKind, Episode> _open = [];

    public List<Episode> Episodes { get; } = [];

    /// <summary>How much of the recording has been read.</summary>
    public virtual double DurationS => 0;

    public virtual void OnBeatKind(long ticks, int confidence, BeatKind kind)
    {
    }

    public void OnEpisode(long ticks, EpisodeKind kind, bool isStart)
    {
        double timeS = (double)ticks / Beat.TicksPerSecond;
        if (isStart)
        {
            _open[kind] = new Episode(kind, timeS, timeS, DurationS);
        }
        else
        {
            Episodes.Add(_open[kind] with { EndS = timeS });
        }
    }
}
