namespace Tripoint.Detection
{
    /// <summary>
    /// Follows a heart so faint that no single beat can be trusted. It says whether the best chain is a heart at all, and gives the
    /// reporter that chain's beats. Times are 2 ms.
    /// </summary>
    internal sealed class FaintTracker
    {
        /// <summary>A beat is reported once 1.9 s have followed it, or not at all after 2.9 s.</summary>
        public const int Lag = 950;
        private const int LongestLag = 1450;

        /// <summary>A beat was really seen if its peak is over three times the noise, and over half the wearer's usual size.</summary>
        private const int SeenSize = 50;

        /// <summary>A chain is taken for a heart from this score.</summary>
        private const int LockScore = 195;

        /// <summary>From there to the highest score, quality rises by this much.</summary>
        private const int LockedQualityRange = 25;

        /// <summary>A gap of so many intervals is not filled in.</summary>
        private const int TooManyToInfer = 8;

        /// <summary>A rate that has jumped by a quarter is not trusted until it has held for this many frames, 3 s.</summary>
        private const int ProvingFrames = 12;

        /// <summary>Beats of this many sixteenths of the noise can be judged one by one.</summary>
        private const int StrongAmplitude = 96;

        /// <summary>A strong signal has 8 s to prove itself. Each trusted beat earns it 3 s more, up to a minute. In frames.</summary>
        private const int TrialCredit = 32;
        private const int CreditPerBeat = 12;
        private const int MostCredit = 240;

        public readonly short[] Tuning;

        private readonly BeatHistory _history;
        private readonly FaintMatcher _matcher;
        private readonly ChainSearch _chains;
        private readonly BeatReporter _reporter;
        private long _nextStep;
        private int _lastMean;
        private int _provingLeft;

        /// <summary>The frames left before a strong signal is taken for faint again, and the last beat that earned some.</summary>
        private int _credit;
        private long _creditedTime;

        public FaintTracker(BeatHistory history, Whitener whitener, ChainSearch chains, BeatReporter reporter, short[] tuning)
        {
            Tuning = tuning;
            _history = history;
            _matcher = new FaintMatcher(whitener, chains);
            _chains = chains;
            _reporter = reporter;
        }

        public void Forget()
        {
            _matcher.Forget();
            _credit = TrialCredit;
        }

        public void Restart(long step) => _nextStep = step;

        /// <summary>Takes the newest signal, and returns whether the beats are strong enough to be judged one by one.</summary>
        public bool Follow(int lag)
        {
            LobeFinder lobes = _history.Lobes;
            _matcher.Search(lobes, (int)(_nextStep - lobes.Origin), lobes.Head - FaintMatcher.ReachSteps, _history.Slicer);
            _nextStep = lobes.Now - FaintMatcher.ReachSteps;
            _history.Slicer.Yield();
            short now = (short)(PeakLog.UnitsPerStep * _nextStep);
            int best = _chains.Prune(now);
            if (best == ChainSearch.None)
            {
                return false;
            }

            int amplitude = _chains.Rows[best + Chain.Amplitude];
            amplitude = amplitude < 0 ? -amplitude : amplitude;
            bool isStrong = amplitude >= StrongAmplitude;
            _reporter.Beat.Quality = Assess(_chains.Standing(best, now), _chains.Rows[best + Chain.Mean], amplitude);
            Report(best, amplitude, isStrong ? 0 : lag);
            return isStrong;
        }

        /// <summary>Call at the end of each frame of a strong signal. Returns whether its beats have been in doubt for too long.</summary>
        public bool IsNeededAgain()
        {
            Beat last = _reporter.Beat;
            bool hasEarned = _reporter.LastTime != _creditedTime && !last.IsFaint && last.Quality >= Beat.TrustedQuality;
            _credit += hasEarned && _credit < MostCredit ? CreditPerBeat : -1;
            _creditedTime = _reporter.LastTime;
            return _credit <= 0;
        }

        private int Assess(int standing, int mean, int amplitude)
        {
            // A ringing noise offers peaks at even spaces, but they are never larger than the least that is followed.
            bool isLocked = standing >= LockScore && amplitude > Tuning[ChainTuning.Amplitude];
            if (4 * mean > 5 * _lastMean || 4 * _lastMean > 5 * mean)
            {
                _provingLeft = ProvingFrames;
            }
            else if (_provingLeft > 0)
            {
                _provingLeft--;
            }

            _lastMean = mean;
            return isLocked && _provingLeft == 0
                ? Beat.TrustedQuality + LockedQualityRange * (standing - LockScore) / (ChainSearch.MostScore - LockScore)
                : (Beat.TrustedQuality - 1) * Fixed.Clamp(standing, 0, LockScore) / LockScore;
        }

        /// <summary>Reports the chain's beats that are at least <paramref name="lag"/> old.</summary>
        private void Report(int chain, int amplitude, int lag)
        {
            PeakLog peaks = _chains.Peaks;
            long now = PeakLog.UnitsPerStep * _history.Lobes.Now;
            int lastPeak = _chains.Rows[chain + Chain.LastPeak];
            int mean = _chains.Rows[chain + Chain.Mean];
            int closest = mean >> 1 > Tuning[ChainTuning.ShortestInterval] ? mean >> 1 : Tuning[ChainTuning.ShortestInterval];
            int path = _chains.Rows[chain + Chain.Path];
            int oldest = PeakLog.Capacity - 2 - (short)(peaks.Newest - lastPeak);
            int unreported = (short)(lastPeak - _reporter.Decided) - 1;
            for (int back = unreported >= -PeakLog.Capacity && unreported < oldest ? unreported : oldest; back >= 0; back--)
            {
                if ((path >> back & 1) == 0)
                {
                    continue;
                }

                int place = (lastPeak - back) & PeakLog.Mask;
                long time = now - (short)(now - peaks.Times[place]);
                if ((_chains.Rows[chain + Chain.Misses] >> back & 1) != 0 && !_reporter.FollowsGap && mean > 0)
                {
                    Infer(time, mean, now - lag);
                }

                if (time > now - lag)
                {
                    return;
                }

                if (time - _reporter.LastTime >= closest)
                {
                    Send(time, peaks.Evidence[place], amplitude);
                    _reporter.Decided = (short)(lastPeak - back);
                }
            }
        }

        /// <summary>Spreads the beats that left no peak evenly up to the next that did.</summary>
        private void Infer(long peakTime, int mean, long latest)
        {
            for (int beats = (int)((peakTime - _reporter.LastTime + (mean >> 1)) / mean); beats > 1 && beats < TooManyToInfer; beats--)
            {
                long time = _reporter.LastTime + (peakTime - _reporter.LastTime) / beats;
                if (time > latest)
                {
                    return;
                }

                Send(time, 0, 0);
            }
        }

        private void Send(long time, int size, int amplitude)
        {
            if (PeakLog.UnitsPerStep * _history.Lobes.Now - time > LongestLag)
            {
                _reporter.LastTime = time;
                _reporter.FollowsGap = true;
                return;
            }

            Beat beat = _reporter.Beat;
            beat.IsFaint = true;
            beat.IsInferred = size < SeenSize || (2 * size < amplitude && size < Fixed.Limit);
            beat.Confidence = 100 * size * size / (size * size + SeenSize * SeenSize);
            _reporter.Send(time, time * PeakLog.TicksPerUnit - Beat.TicksPerSample / 2);
        }
    }
}
