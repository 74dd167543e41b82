using Tripoint.Detection;
using Tripoint.Monitor;
using Tripoint.Monitor.Rhythm;
using Tripoint.Recordings;

namespace Tripoint.Analysis.Rhythm;

internal readonly record struct ClassifiedBeat(DetectedBeat Beat, BeatKind Kind)
{
    public double TimeS => Beat.TimeS;

    /// <summary>Whether a reader added it, or gave it its kind.</summary>
    public bool IsCorrected { get; init; }
}

/// <summary>The firmware's detector and rhythm monitor, run over a recording exactly as on the device.</summary>
internal sealed class RhythmAnalysis : EpisodeLog, IBeatDetector, IBeatListener
{
    private readonly Queue<DetectedBeat> _unclassified = [];
    private readonly IBeatDetector _detector;
    private readonly RhythmMonitor _monitor;
    private long _samples;

    private RhythmAnalysis(VentricularClassifier scoreVentricular, bool isHead)
    {
        _detector = DetectorFeed.CreateDefault(this, isHead);
        _monitor = new RhythmMonitor(new SignalHistory(), this, scoreVentricular);
    }

    public List<ClassifiedBeat> Beats { get; } = [];

    public override double DurationS => (double)_samples / Beat.SamplesPerSecond;

    public static RhythmAnalysis Run(IEnumerable<int> counts, VentricularClassifier? scoreVentricular = null, bool isHead = false,
        RateLimits? limits = null)
    {
        var analysis = new RhythmAnalysis(scoreVentricular ?? BeatClassifier.FittedScore, isHead);
        limits?.ApplyTo(analysis._monitor.Episodes);
        _ = DetectorFeed.Run(_ => analysis, counts).LastOrDefault();
        analysis.Episodes.Sort((left, right) => (left.StartS, left.Kind).CompareTo((right.StartS, right.Kind)));
        return analysis;
    }

    public void Process(int[] samples, int count)
    {
        if (count > 0)
        {
            _samples += count;
            _monitor.OnSamples(samples, count);
            _detector.Process(samples, count);
        }
    }

    public void Skip(int count)
    {
        _detector.Skip(count);
        _monitor.Skip(count);
        _samples += count;
    }

    public void OnBeat(Beat beat)
    {
        _unclassified.Enqueue(DetectedBeat.From(beat));
        _monitor.OnBeat(beat);
    }

    public override void OnBeatKind(long ticks, int confidence, BeatKind kind) => Beats.Add(new ClassifiedBeat(_unclassified.Dequeue(), kind));
}
