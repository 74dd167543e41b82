using Tripoint.Detection;

namespace Tripoint.Monitor
{
    /// <summary>Turns beats into the rate and the intervals that can be trusted, and withholds the rest.</summary>
    internal sealed class Pulse
    {
        /// <summary>Longer than this is a loss of the heartbeat, not an interval.</summary>
        private const int LongestTicks = 10 * Beat.TicksPerSecond;

        /// <summary>A peak within 100 ms after a gap may be the remains of one inside it (Kotov 2.5).</summary>
        private const int GapGuardTicks = Beat.TicksPerSecond / 10;

        /// <summary>Quality takes a few beats to build up, so the first few wait for it instead of being dropped.</summary>
        private const int ProbationBeats = 8;

        /// <summary>The quality at the last beat.</summary>
        public int Quality;

        /// <summary>One for each central, as each may fall behind on its own.</summary>
        private readonly RrBacklog[] _backlogs;
        private readonly RateMeter _rate = new RateMeter();

        /// <summary>The last beat whose interval was settled, and those on probation since.</summary>
        private readonly long[] _chain = new long[ProbationBeats];
        private int _chained;
        private bool _isOnProbation;
        private long _gapEndTicks = -GapGuardTicks;

        public Pulse(RrBacklog[] backlogs)
        {
            _backlogs = backlogs;
        }

        public int Bpm(long nowTicks) => Quality >= Beat.TrustedQuality ? _rate.Bpm(nowTicks) : 0;

        public void OnGap(long endTicks) => _gapEndTicks = endTicks;

        /// <summary>What was measured before the leads came off is no longer this wearer's rate.</summary>
        public void OnContactLost()
        {
            _rate.Clear();
            Quality = 0;
        }

        public void OnBeat(Beat beat)
        {
            long ticks = beat.TimeTicks;
            Quality = beat.Quality;
            if (beat.FollowsGap || _chained == 0 || ticks - _chain[_chained - 1] > LongestTicks)
            {
                _chain[0] = ticks;
                _chained = ticks - _gapEndTicks < GapGuardTicks ? 0 : 1;
                _isOnProbation = true;
                return;
            }

            _chain[_chained++] = ticks;
            if (Quality >= Beat.TrustedQuality)
            {
                for (int i = 1; i < _chained; i++)
                {
                    foreach (RrBacklog backlog in _backlogs)
                    {
                        backlog.Add(_chain[i - 1], _chain[i]);
                    }

                    _rate.Add(_chain[i], (int)(_chain[i] - _chain[i - 1]));
                }
            }
            else if (_isOnProbation && _chained < ProbationBeats)
            {
                return;
            }

            _chain[0] = ticks;
            _chained = 1;
            _isOnProbation = false;
        }
    }
}
