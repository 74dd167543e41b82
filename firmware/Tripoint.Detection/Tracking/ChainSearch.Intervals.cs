namespace Tripoint.Detection
{
    // What an interval costs a chain. A class of its own would need all the chains' arrays again, and the heap has no room.
    internal sealed partial class ChainSearch
    {
        /// <summary>Prices the gap from a chain's end, and notes how it is best explained, unless it costs <paramref name="most"/>.</summary>
        private int IntervalCost(int chain, int gap, int most)
        {
            short[] tuning = _tuning;
            int mean = Means[chain];
            _priced = chain;
            if (mean == 0)
            {
                return NewRhythmCost(gap, tuning[ChainTuning.FirstIntervalCost]);
            }

            // On time, perhaps with beats missed.
            int last = _lastIntervals[chain];
            int expected = mean + ((last - mean) * tuning[ChainTuning.Persistence] >> 4);
            int beats = gap < expected ? 1 : (gap + (expected >> 1)) / expected;
            int error = 2 * (gap - beats * expected) / (beats + 1);
            error = error < 0 ? -error : error;
            int spread = _spreads[chain];
            int cost = (beats - 1) * tuning[ChainTuning.MissCost];

            // Or a pattern: as the interval before last, as in bigeminy, or making up for an early beat.
            if (tuning[ChainTuning.KnowsPatterns] != 0)
            {
                int repeated = gap - _earlierIntervals[chain];
                int madeUp = gap + last - 2 * mean;
                repeated = repeated < 0 ? -repeated : repeated;
                madeUp = madeUp < 0 ? -madeUp : madeUp;
                int pattern = (mean >> 7) + (repeated < madeUp ? repeated : madeUp);
                if (pattern < error + (cost * spread >> 8))
                {
                    error = pattern;
                    beats = 1;
                    cost = 0;
                }
            }

            // Square near the expected time and linear beyond; then the logarithm of the spread, by a ratio.
            int surprise = (error << 8) / spread;
            cost += (surprise < 24 ? 16 + surprise * surprise / 44 : surprise + 5) + 32 * (spread - 320) / (spread + 320);
            if (cost > tuning[ChainTuning.MostCost])
            {
                cost = tuning[ChainTuning.MostCost];
                error = gap < mean ? mean - gap : gap - mean;
                beats = 1;
            }

            if (cost > tuning[ChainTuning.BreakCost] && gap <= LongestInterval && most > tuning[ChainTuning.BreakCost])
            {
                int breakCost = NewRhythmCost(gap, tuning[ChainTuning.BreakCost]);
                if (breakCost < cost)
                {
                    return breakCost;
                }
            }

            if (cost >= most)
            {
                _priced = None;
                return cost;
            }

            bool isHalved = beats == 2 && gap <= LongestInterval && RunsTwiceTooFast(chain);
            int change = gap / beats - mean;
            _beats = isHalved ? 0 : beats;
            _mean = isHalved ? gap : mean + ((change > mean >> 1 ? mean >> 1 : change) >> 2);
            _error = error;
            return gap < ShortInterval && 2 * gap < mean ? cost + 3 * (ShortInterval - gap) : cost;
        }

        /// <summary>A rate far from the usual one costs more.</summary>
        private int NewRhythmCost(int gap, int cost)
        {
            int oddness = 26 * (gap - UsualInterval) / (gap + UsualInterval);
            _beats = 0;
            _mean = gap <= LongestInterval ? gap : 0;
            return cost + (oddness * oddness >> 2);
        }

        /// <summary>Whether a plain faint heart has missed every other beat of this chain.</summary>
        private bool RunsTwiceTooFast(int chain)
        {
            int earlier = Paths[chain] & ~1;
            int lastTwo = (earlier & -earlier) | 1;
            return (Amplitudes[chain] >= PlainAmplitude || Amplitudes[chain] <= -PlainAmplitude)
                && lastTwo != 1 && (Misses[chain] & lastTwo) == lastTwo;
        }
    }
}
