using Tripoint.Detection;

namespace Tripoint.Monitor
{
    /// <summary>Turns beats into the rate and the intervals that can be trusted, and withholds the rest.</summary>
    internal sealed class Pulse
    {
        /// <summary>Longer than this is a loss of the heartbeat, not an interval.</summary>
        private const int LongestTicks = 10 * Beat.TicksPerSecond;

        /// <summary>A peak within 100 ms after a gap may be the remains of one inside it (Kotov, section 2.5; see docs/detectors.md).</summary>
        private const int GapGuardTicks = Beat.TicksPerSecond / 10;

        /// <summary>Quality takes a few beats to build up, so the first few wait for it instead of being dropped.</summary>
        private const int ProbationBeats = 8;

        /// <summary>The quality at the last beat.</summary>
        public int Quality;

        /// <summary>One for each central, as each may fall behind on its own.</summary>
        private readonly RrBacklog[] _backlogs;
        private readonly RateMeter _rate = new RateMeter();
        private readonly UsualRate _usual = new UsualRate();

        /// <summary>The last beat whose interval was settled, and those on probation since.</summary>
        private readonly long[] _chain = new long[ProbationBeats];
        private int _chained;

        /// <summary>A bit for each of those, set if it was only inferred.</summary>
        private int _inferred;

        /// <summary>How far the beats of a faint signal trail the samples.</summary>
        private int _lagTicks;
        private bool _isOnProbation;
        private long _gapEndTicks = -GapGuardTicks;

        public Pulse(RrBacklog[] backlogs)
        {
            _backlogs = backlogs;
        }

        public int Bpm(long nowTicks) => (_usual.Vet(_rate.Rate(nowTicks, _lagTicks), Quality) + RateMeter.PartsInBpm / 2) / RateMeter.PartsInBpm;

        public void OnGap(long endTicks) => _gapEndTicks = endTicks;

        /// <summary>What was measured before the leads came off is no longer this wearer's rate.</summary>
        public void OnContactLost()
        {
            _rate.Clear();
            _usual.Clear();
            Quality = 0;
        }

        public void OnBeat(Beat beat)
        {
            long ticks = beat.TimeTicks;
            Quality = beat.Quality;
            _lagTicks = beat.IsFaint ? (int)(beat.ReportedSample * Beat.TicksPerSample - ticks) : 0;
            if (beat.FollowsGap || _chained == 0 || ticks - _chain[_chained - 1] > LongestTicks)
            {
                StartChain(beat);
                _chained = ticks - _gapEndTicks < GapGuardTicks ? 0 : 1;
                _isOnProbation = !beat.IsFaint;
                return;
            }

            _inferred |= beat.IsInferred ? 1 << _chained : 0;
            _chain[_chained++] = ticks;
            if (Quality >= Beat.TrustedQuality)
            {
                Release();
            }
            else if (_isOnProbation && _chained < ProbationBeats)
            {
                return;
            }
            else if (beat.IsFaint)
            {
                // A chain is regular whether or not there is a heart.
                _usual.Clear();
            }
            else
            {
                Count(_chained - 1);
            }

            StartChain(beat);
            _isOnProbation = false;
        }

        private void StartChain(Beat beat)
        {
            _chain[0] = beat.TimeTicks;
            _chained = 1;
            _inferred = beat.IsInferred ? 1 : 0;
        }

        private void Count(int link)
        {
            int ticks = (int)(_chain[link] - _chain[link - 1]);
            if (_usual.Admits(ticks, Quality))
            {
                _rate.Add(_chain[link], ticks);
            }

            int rate = _rate.Rate(_chain[link], 0);
            if (rate > 0)
            {
                _usual.Learn(rate, Quality);
            }
        }

        private void Release()
        {
            for (int i = 1; i < _chained; i++)
            {
                Count(i);
                if ((_inferred >> (i - 1) & 3) == 0)
                {
                    foreach (RrBacklog backlog in _backlogs)
                    {
                        backlog.Add(_chain[i - 1], _chain[i]);
                    }
                }
            }
        }
    }
}
