namespace Tripoint.Detection
{
    /// <summary>Reports the best chain's beats once they are old enough to stay, and says whether it is a heart at all.</summary>
    internal sealed class ChainReporter
    {
        /// <summary>A beat is reported once 1.9 s have followed it, or not at all after 2.9 s. In half samples.</summary>
        public const int Lag = 950;
        private const int LongestLag = 1450;

        private const int TicksPerHalfSample = Beat.TicksPerSample / 2;

        /// <summary>A chain is taken for a heart from this score, and until it falls to the next.</summary>
        private const int LockScore = 205;
        private const int UnlockScore = 155;

        /// <summary>A beat was really seen if its peak is three times the noise, and over half the wearer's usual size.</summary>
        private const int SeenSize = 48;

        /// <summary>A rate that has jumped by a quarter is not trusted until it has held for this many decisions, 3 s.</summary>
        private const int ProvingDecisions = 12;

        public bool IsLocked;

        /// <summary>The size of the best chain's beats, in sixteenths of the noise.</summary>
        public int Amplitude;

        /// <summary>The time of the last beat reported, by either detector, in half samples.</summary>
        public long LastTime;

        public bool FollowsGap;

        private readonly Beat _beat = new Beat { IsFaint = true };
        private readonly ChainSearch _chains;
        private readonly IBeatListener _listener;
        private int _quality;
        private int _lastMean;
        private int _provingLeft;
        private int _reportedPeak;

        public ChainReporter(ChainSearch chains, IBeatListener listener)
        {
            _chains = chains;
            _listener = listener;
        }

        /// <summary>Judges the best chain, and returns it, or <see cref="ChainSearch.None"/>.</summary>
        public int Assess(long nextSample)
        {
            short now = (short)(2 * nextSample);
            int best = _chains.Prune(now);
            if (best == ChainSearch.None)
            {
                IsLocked = false;
                Amplitude = 0;
                return best;
            }

            int standing = _chains.Standing(best, now);
            int amplitude = _chains.Amplitudes[best];
            int mean = _chains.Means[best];
            Amplitude = amplitude < 0 ? -amplitude : amplitude;
            IsLocked = standing >= (IsLocked ? UnlockScore : LockScore);
            if (4 * mean > 5 * _lastMean || 4 * _lastMean > 5 * mean)
            {
                _provingLeft = ProvingDecisions;
            }
            else if (_provingLeft > 0)
            {
                _provingLeft--;
            }

            _lastMean = mean;
            _quality = IsLocked && _provingLeft == 0
                ? Beat.TrustedQuality + 25 * (standing - UnlockScore) / (ChainSearch.MostScore - UnlockScore)
                : (Beat.TrustedQuality - 1) * Fixed.Clamp(standing, 0, LockScore) / LockScore;
            return best;
        }

        /// <summary>Reports the chain's beats that are at least <paramref name="lag"/> old.</summary>
        public void Report(int chain, long nextSample, int lag)
        {
            if (chain == ChainSearch.None)
            {
                return;
            }

            PeakLog peaks = _chains.Peaks;
            long now = 2 * nextSample;
            int lastPeak = _chains.LastPeaks[chain];
            int mean = _chains.Means[chain];
            int closest = mean > 2 * ChainSearch.ShortestInterval ? mean >> 1 : ChainSearch.ShortestInterval;
            int path = _chains.Paths[chain];
            int oldest = PeakLog.Capacity - 2 - (short)(peaks.Newest - lastPeak);
            int unreported = (short)(lastPeak - _reportedPeak) - 1;
            for (int back = unreported >= -PeakLog.Capacity && unreported < oldest ? unreported : oldest; back >= 0; back--)
            {
                if ((path >> back & 1) == 0)
                {
                    continue;
                }

                int slot = (lastPeak - back) & PeakLog.Mask;
                long time = now - (short)(now - peaks.Times[slot]);
                if ((_chains.Misses[chain] >> back & 1) != 0 && !FollowsGap)
                {
                    Infer(time, mean, now, lag);
                }

                if (time > now - lag)
                {
                    return;
                }

                if (time - LastTime >= closest)
                {
                    Send(time, peaks.Sizes[slot], now);
                    _reportedPeak = lastPeak - back;
                }
            }
        }

        /// <summary>Spreads the beats that left no peak evenly up to the next that did.</summary>
        private void Infer(long peakTime, int mean, long now, int lag)
        {
            for (int beats = (int)((peakTime - LastTime + (mean >> 1)) / mean); beats > 1 && beats < 8; beats--)
            {
                long time = LastTime + (peakTime - LastTime) / beats;
                if (time > now - lag)
                {
                    return;
                }

                Send(time, 0, now);
            }
        }

        private void Send(long time, int size, long now)
        {
            bool isInTime = now - time <= LongestLag && time >= 0;
            if (isInTime)
            {
                Beat beat = _beat;
                beat.TimeTicks = time * TicksPerHalfSample;
                beat.ReportedSample = now / 2 - 1;
                beat.IsInferred = size < SeenSize || 2 * size < Amplitude;
                beat.Confidence = 100 * size * size / (size * size + SeenSize * SeenSize);
                beat.Quality = _quality;
                beat.FollowsGap = FollowsGap;
                _listener.OnBeat(beat);
            }

            LastTime = time;
            FollowsGap = !isInTime;
        }
    }
}
