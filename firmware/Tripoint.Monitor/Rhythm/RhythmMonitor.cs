using Tripoint.Detection;

namespace Tripoint.Monitor.Rhythm
{
    /// <summary>
    /// Observes the rhythm: the kind of each beat, and episodes. It keeps the history, so give it each block before the detector
    /// gets it.
    /// </summary>
    internal sealed class RhythmMonitor : IBeatListener
    {
        private const int LongestIntervalSamples = 10 * Beat.SamplesPerSecond;

        /// <summary>As the detector does, it forgets the wearer after a gap of 3 s.</summary>
        private const int ForgetSamples = 3 * Beat.SamplesPerSecond;

        /// <summary>More beats than the chest's detector reports at once. Past that, the oldest wait no longer.</summary>
        private const int Capacity = 8;

        private readonly SignalHistory _history;
        private readonly AtrialActivity _atria;
        private readonly BeatClassifier _classifier;
        private readonly EpisodeTracker _episodes;
        private readonly IRhythmListener _listener;

        // Beats wait here until their T wave has been sampled.
        private readonly long[] _waitingTicks = new long[Capacity];
        private readonly byte[] _waitingConfidences = new byte[Capacity];
        private readonly byte[] _waitingQualities = new byte[Capacity];
        private int _oldest;
        private int _count;
        private long _gapSamples;

        // The beat that awaits its successor.
        private bool _hasOpenBeat;
        private long _openTicks;
        private long _giveUpSample;
        private int _openConfidence;
        private int _openQuality;
        private int _openInterval;
        private int _openPeak;
        private BeatKind _previousKind;

        public RhythmMonitor(SignalHistory history, IRhythmListener listener, VentricularClassifier scoreVentricular)
        {
            _history = history;
            _listener = listener;
            _atria = new AtrialActivity(_history);
            _classifier = new BeatClassifier(_history, scoreVentricular);
            _episodes = new EpisodeTracker(listener);
        }

        public EpisodeTracker Episodes => _episodes;

        public void OnSamples(int[] samples, int count)
        {
            _history.Append(samples, count);
            _gapSamples = 0;
            while (_count > 0 && _waitingTicks[_oldest] / Beat.TicksPerSample + BeatShape.After < _history.Next)
            {
                TakeOldest();
            }

            if (_history.Next > _giveUpSample)
            {
                EndRun();
            }
        }

        public void OnBeat(Beat beat)
        {
            if (beat.FollowsGap)
            {
                Flush();
            }
            else if (_count == Capacity)
            {
                TakeOldest();
            }

            int slot = (_oldest + _count++) % Capacity;
            _waitingTicks[slot] = beat.TimeTicks;
            _waitingConfidences[slot] = (byte)beat.Confidence;

            // A faint signal is followed by its rhythm, so it cannot also be asked about it.
            _waitingQualities[slot] = (byte)(beat.IsFaint ? 0 : beat.Quality);
        }

        /// <summary>Marks a gap, or the end. Call it after the detector's own, which may report last beats.</summary>
        public void Skip(int count)
        {
            Flush();
            _history.Next += count;
            _history.First = _history.Next;
            _gapSamples += count;
            if (_gapSamples >= ForgetSamples)
            {
                _classifier.Forget();
            }
        }

        public void Restart(long nextSample)
        {
            _count = 0;
            _hasOpenBeat = false;
            _episodes.Suspend();
            _classifier.Forget();
            _history.First = nextSample;
            _history.Next = nextSample;
        }

        private void Flush()
        {
            while (_count > 0)
            {
                TakeOldest();
            }

            EndRun();
        }

        private void TakeOldest()
        {
            long ticks = _waitingTicks[_oldest];
            int confidence = _waitingConfidences[_oldest];
            int quality = _waitingQualities[_oldest];
            bool isTrusted = quality >= Beat.TrustedQuality;
            _oldest = (_oldest + 1) % Capacity;
            _count--;

            int interval = _hasOpenBeat ? (int)(ticks - _openTicks) : 0;
            CloseBeat(isTrusted ? interval : 0);

            long sample = (ticks + Beat.TicksPerSample / 2) / Beat.TicksPerSample;
            bool canJudge = isTrusted && sample - BeatShape.Before >= _history.Oldest && sample + BeatShape.After - 2 < _history.Next;
            int peak = canJudge ? (int)(sample & SignalHistory.Mask) : -1;
            _openInterval = isTrusted && _openQuality >= Beat.TrustedQuality ? interval : 0;
            _classifier.Begin(peak, _openInterval);
            _hasOpenBeat = true;
            _openTicks = ticks;
            _giveUpSample = sample + LongestIntervalSamples;
            _openConfidence = confidence;
            _openQuality = quality;
            _openPeak = peak;
        }

        private void CloseBeat(int nextInterval)
        {
            if (!_hasOpenBeat)
            {
                return;
            }

            BeatKind kind = _classifier.Finish(nextInterval, _previousKind, _episodes.IsFibrillating);
            _listener.OnBeatKind(_openTicks, _openConfidence, kind);
            if (_openInterval == 0)
            {
                _episodes.OnUntrustedBeat();
            }
            else
            {
                bool isNormal = kind != BeatKind.PrematureVentricular && _previousKind != BeatKind.PrematureVentricular;
                if (!_episodes.NeedsAtrialActivity)
                {
                    _atria.Scatter = AtrialActivity.Undecided;
                }
                else if (isNormal && _classifier.IsLate && _openPeak >= 0
                    && _openTicks / Beat.TicksPerSample - BeatShape.Before >= _history.Oldest)
                {
                    // After a long interval the T wave is out of the way, and the beat is no early atrial one with a P wave of its own.
                    _atria.Measure(_openPeak, _openInterval / Beat.TicksPerSample);
                }

                _episodes.OnInterval(_openTicks, _openInterval, isNormal, _atria.Scatter, _openQuality);
            }

            _previousKind = kind;
        }

        private void EndRun()
        {
            if (_hasOpenBeat)
            {
                CloseBeat(0);
                _hasOpenBeat = false;
                _episodes.Suspend();
            }
        }
    }
}
