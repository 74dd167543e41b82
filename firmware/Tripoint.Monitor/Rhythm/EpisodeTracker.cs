using Tripoint.Detection;

namespace Tripoint.Monitor.Rhythm
{
    /// <summary>Opens and closes episodes from the run of intervals. The limits of rate and regularity are Akopyan's.</summary>
    internal sealed class EpisodeTracker
    {
        public const int SlowBpm = 60;
        public const int FastBpm = 90;

        private const int Minute = 60 * Beat.TicksPerSecond;
        private const int PauseInterval = 5 * Beat.TicksPerSecond / 2;

        /// <summary>Evidence is counted up and down beat by beat. It opens an episode at its top, and closes it at 0.</summary>
        private const int RateEvidence = 8;
        private const int IrregularEvidence = 12;
        private const int FibrillationEvidence = 7;

        /// <summary>
        /// Fibrillation: half the intervals differ by over a 27th from each of the three before, and nothing like a P wave
        /// repeats.
        /// </summary>
        private const int ChangeDivisor = 27;
        private const int FibrillationDisorder = 118;
        private const int FibrillationScatter = 206;

        /// <summary>Once it has begun, both limits are lower by this much.</summary>
        private const int FibrillationHysteresis = 36;

        /// <summary>
        /// One false or missed beat looks like an arrhythmia, so only a better signal than a rate needs counts towards a new
        /// episode.
        /// </summary>
        private const int OpeningQuality = 85;

        /// <summary>Trusted beats earn a credit of one and others lose two, so that a lucky stretch amid noise opens nothing.</summary>
        private const int OpeningCredit = 20;
        private const int StartingCredit = 32;
        private const int MostCredit = 40;

        /// <summary>Disorder is a mean over so many intervals. P waves are worth looking for only from the last.</summary>
        private const int FullDisorder = 256;
        private const int DisorderBeats = 8;
        private const int SomeDisorder = 56;

        /// <summary>An interval is irregular if it differs from the one before by one part in so many.</summary>
        private const int IrregularDivisor = 10;

        private const int LagBeats = 7;
        private const int Kinds = 5;

        /// <summary>A bit for each <see cref="EpisodeKind"/> under way.</summary>
        public int Open;

        private readonly IRhythmListener _listener;
        private readonly int[] _evidence = new int[Kinds];

        /// <summary>When the evidence last stood at the end it has since left. That is when the change began.</summary>
        private readonly long[] _turnTicks = new long[Kinds];

        /// <summary>When fibrillation last began or ended, or the signal last became good. Nothing is dated before it.</summary>
        private long _fibrillationEdgeTicks;

        private int _slowInterval;
        private int _fastInterval;
        private long _lastTicks;
        private int _lastInterval;
        private bool _mayOpen;
        private int _credit = StartingCredit;

        // The last three intervals between beats that were not ventricular.
        private int _normal1;
        private int _normal2;
        private int _normal3;

        /// <summary>The share, of 256, of recent intervals that were like none of the three before.</summary>
        private int _disorder;

        public EpisodeTracker(IRhythmListener listener)
        {
            _listener = listener;
            SetRateLimits(SlowBpm, FastBpm);
        }

        public bool IsFibrillating => (Open & (1 << (int)EpisodeKind.AtrialFibrillation)) != 0;

        public bool NeedsAtrialActivity => _disorder > SomeDisorder;

        /// <summary>A rate is slow if it rounds to under the one, and fast if it rounds to over the other.</summary>
        public void SetRateLimits(int slowBpm, int fastBpm)
        {
            _slowInterval = 2 * Minute / (2 * slowBpm - 1);
            _fastInterval = 2 * Minute / (2 * fastBpm + 1);
        }

        /// <summary>Takes an interval between two trusted beats. It is normal if neither was ventricular.</summary>
        public void OnInterval(long endTicks, int interval, bool isNormal, int atrialScatter, int quality)
        {
            _credit += _credit < MostCredit ? 1 : 0;
            _mayOpen = quality >= OpeningQuality && _credit > OpeningCredit;
            _lastTicks = endTicks - interval;
            if (interval >= PauseInterval && _mayOpen)
            {
                _listener.OnEpisode(_lastTicks, EpisodeKind.Pause, true);
                _listener.OnEpisode(endTicks, EpisodeKind.Pause, false);
            }

            if (_lastInterval == 0)
            {
                _fibrillationEdgeTicks = _lastTicks;
            }

            // Two intervals together, so that bigeminy is neither fast nor slow by turns.
            int pair = _lastInterval == 0 ? interval : (interval + _lastInterval) >> 1;
            _lastInterval = interval;
            Weigh(EpisodeKind.Bradycardia, pair > _slowInterval, RateEvidence);
            Weigh(EpisodeKind.Tachycardia, pair < _fastInterval, RateEvidence);
            if (isNormal)
            {
                WeighRegularity(interval, atrialScatter);
            }

            _lastTicks = endTicks;
        }

        public void OnUntrustedBeat()
        {
            _credit -= _credit > 1 ? 2 : 0;
            Suspend();
        }

        /// <summary>The signal is poor or absent, so nothing can be said: every episode ends at the last trusted beat.</summary>
        public void Suspend()
        {
            for (int kind = 0; kind < Kinds; kind++)
            {
                _evidence[kind] = 0;
                if ((Open & (1 << kind)) != 0)
                {
                    _listener.OnEpisode(_lastTicks, (EpisodeKind)kind, false);
                }
            }

            Open = 0;
            _lastInterval = 0;
            _normal1 = 0;
        }

        private static int Distance(int left, int right) => left > right ? left - right : right - left;

        private void WeighRegularity(int interval, int atrialScatter)
        {
            int change = Distance(interval, _normal1);
            bool isFirst = _normal1 == 0;

            // Looking three back keeps repeating patterns, and the return after one early beat, from counting.
            int least = interval / ChangeDivisor;
            bool isDisordered = change > least && Distance(interval, _normal2) > least && Distance(interval, _normal3) > least;
            _normal3 = _normal2;
            _normal2 = _normal1;
            _normal1 = interval;
            if (isFirst)
            {
                return;
            }

            _disorder += ((isDisordered ? FullDisorder : 0) - _disorder) / DisorderBeats;
            bool isFibrillating = IsFibrillating;
            int slack = isFibrillating ? FibrillationHysteresis : 0;
            bool looksSo = _disorder + slack > FibrillationDisorder && atrialScatter + slack > FibrillationScatter;
            Weigh(EpisodeKind.AtrialFibrillation, looksSo, FibrillationEvidence);
            Weigh(EpisodeKind.IrregularRhythm, change * IrregularDivisor > interval && !isFibrillating, IrregularEvidence);
        }

        /// <summary>Disorder and scatter are running means, so fibrillation begins and ends some beats before its evidence turns.</summary>
        private long Backdate(long ticks)
        {
            ticks -= LagBeats * _lastInterval;
            _fibrillationEdgeTicks = ticks > _fibrillationEdgeTicks ? ticks : _fibrillationEdgeTicks + 1;
            return _fibrillationEdgeTicks;
        }

        private void Weigh(EpisodeKind kind, bool isSeen, int top)
        {
            int index = (int)kind;
            int evidence = _evidence[index];
            if (evidence == (isSeen ? top : 0))
            {
                return;
            }

            int rest = (Open & (1 << index)) == 0 ? 0 : top;
            if (isSeen && rest == 0 && !_mayOpen)
            {
                return;
            }

            if (evidence == rest)
            {
                _turnTicks[index] = _lastTicks;
            }

            evidence += isSeen ? 1 : -1;
            _evidence[index] = evidence;
            if (evidence == top - rest)
            {
                Open ^= 1 << index;
                _listener.OnEpisode(kind == EpisodeKind.AtrialFibrillation ? Backdate(_turnTicks[index]) : _turnTicks[index], kind, rest == 0);
            }
        }
    }
}
