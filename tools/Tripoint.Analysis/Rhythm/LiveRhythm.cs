using System.Text.Json.Nodes;
using Tripoint.Detection;
using Tripoint.Monitor;
using Tripoint.Monitor.Rhythm;
using Tripoint.Recordings;

namespace Tripoint.Analysis.Rhythm;

/// <summary>The firmware's detector and rhythm monitor, fed with another maker's ECG as it arrives. Times count from the first sample.</summary>
internal sealed class LiveRhythm : IBeatListener, IRhythmListener
{
    /// <summary>A beat's quality says nothing of the signal after this long.</summary>
    private const int StaleSamples = 4 * Beat.SamplesPerSecond;

    private readonly Queue<double> _waiting = [];
    private readonly double _rateHz;
    private readonly double _lookAheadS;
    private readonly IEnumerator<double> _resampled;
    private readonly TripointDetector _detector;
    private readonly RhythmMonitor _monitor;
    private JsonArray _beats = [];
    private JsonArray _episodes = [];
    private long _taken;
    private long _played;
    private (long Sample, int Quality) _lastBeat;

    public LiveRhythm(double rateHz)
    {
        Limits.CheckRate(rateHz);
        var resampler = new Resampler(rateHz, Beat.SamplesPerSecond);
        (_rateHz, _lookAheadS, _resampled) = (rateHz, resampler.LookAheadS, resampler.Run(Waiting()).GetEnumerator());
        _detector = new TripointDetector(this);
        _monitor = new RhythmMonitor(new SignalHistory(), this, BeatClassifier.FittedScore);
    }

    /// <summary>NaN stands for a sample that was lost.</summary>
    public void Add(IEnumerable<double> millivolts)
    {
        foreach (double value in millivolts)
        {
            _waiting.Enqueue(value);
            _taken++;

            // The resampler pulls its input, so it is asked only for samples whose whole window has come.
            while (((double)_played / Beat.SamplesPerSecond + _lookAheadS) * _rateHz + 2 < _taken && _resampled.MoveNext())
            {
                Play(Adc.ToCounts(_resampled.Current));
            }
        }
    }

    /// <summary>The beats and episodes since the last call, and how things stand. A beat comes once when found, and again with its kind.</summary>
    public JsonObject TakeNews()
    {
        var news = new JsonObject
        {
            ["beats"] = _beats,
            ["episodes"] = _episodes,
            ["quality"] = _played - _lastBeat.Sample < StaleSamples ? _lastBeat.Quality : 0,
            ["open_episodes"] = _monitor.Episodes.Open,
        };
        (_beats, _episodes) = ([], []);
        return news;
    }

    public void OnBeat(Beat beat)
    {
        _lastBeat = (_played, beat.Quality);
        OnBeatKind(beat.TimeTicks, beat.Confidence, BeatKind.Unknown);
        _monitor.OnBeat(beat);
    }

    public void OnBeatKind(long ticks, int confidence, BeatKind kind) => _beats.Add((JsonNode)Event(ticks, (int)kind));

    public void OnEpisode(long ticks, EpisodeKind kind, bool isStart)
    {
        JsonObject episode = Event(ticks, (int)kind);
        episode["is_start"] = isStart;
        _episodes.Add((JsonNode)episode);
    }

    private static JsonObject Event(long ticks, int kind) => new() { ["time_s"] = (double)ticks / Beat.TicksPerSecond, ["kind"] = kind };

    private IEnumerable<double> Waiting()
    {
        while (true)
        {
            yield return _waiting.Dequeue();
        }
    }

    private void Play(int counts)
    {
        _played++;
        if (counts == Adc.Missing)
        {
            _detector.Skip(1);
            _monitor.Skip(1);
            return;
        }

        int[] block = [counts];
        _monitor.OnSamples(block, 1);
        _detector.Process(block, 1);
    }
}
