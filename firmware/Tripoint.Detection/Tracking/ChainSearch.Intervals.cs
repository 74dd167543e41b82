namespace Tripoint.Detection
{
    // What an interval costs a chain, and what it teaches it. A class of its own would cost the hot loop a call for each part.
    internal sealed partial class ChainSearch
    {
        private const int LongestInterval = 1250;
        private const int UsualInterval = 390;

        /// <summary>Under 320 ms, a sudden short interval is more likely a T wave than a beat, and costs more for each 2 ms.</summary>
        private const int ShortInterval = 160;
        private const int ShortnessCost = 3;

        /// <summary>An error costs as its square up to 1.5 spreads, and in proportion beyond. These join the two parts smoothly.</summary>
        private const int SquareSurprise = 24;
        private const int SquareDivisor = 44;
        private const int LeastCost = 16;
        private const int LinearCost = 5;

        /// <summary>A spread of 40 ms costs nothing. A wider one costs its logarithm, as it explains any interval a little.</summary>
        private const int FreeSpread = 320;
        private const int SpreadCost = 32;

        /// <summary>The spread, in sixteenths, follows this much of each error.</summary>
        private const int SpreadOfError = 13;
        private const int SpreadMemory = 8;

        /// <summary>The mean moves a quarter of the way to each interval.</summary>
        private const int MeanShift = 2;

        /// <summary>A pattern must explain an interval better than the mean does, by a 128th of it.</summary>
        private const int PatternHandicapShift = 7;

        /// <summary>A new rhythm at twice or half the usual rate costs a nat more.</summary>
        private const int OddnessScale = 26;

        /// <summary>A faint heart of this size seldom leaves no peak.</summary>
        private const int PlainAmplitude = 52;

        // The last chain whose interval was priced, and how that is best explained: as so many beats, or as a new rhythm if that is 0.
        private int _priced;
        private int _beats;
        private int _mean;
        private int _error;

        /// <summary>Prices the gap from a chain's end, and notes how it is best explained, unless it costs <paramref name="most"/>.</summary>
        private int IntervalCost(int chain, int gap, int most)
        {
            short[] tuning = _tuning;
            int[] rows = Rows;
            int mean = rows[chain + Chain.Mean];
            _priced = chain;
            if (mean == 0)
            {
                return NewRhythmCost(gap, tuning[ChainTuning.FirstIntervalCost]);
            }

            // On time, perhaps with beats missed.
            int last = rows[chain + Chain.LastInterval];
            int expected = mean + ((last - mean) * tuning[ChainTuning.Persistence] >> 4);
            int beats = gap < expected ? 1 : (gap + (expected >> 1)) / expected;
            int error = 2 * (gap - beats * expected) / (beats + 1);
            error = error < 0 ? -error : error;
            int spread = rows[chain + Chain.Spread];
            int cost = (beats - 1) * tuning[ChainTuning.MissCost];

            // Or a pattern: as the interval before last, as in bigeminy, or making up for an early beat.
            if (tuning[ChainTuning.KnowsPatterns] != 0)
            {
                int repeated = gap - rows[chain + Chain.EarlierInterval];
                int madeUp = gap + last - 2 * mean;
                repeated = repeated < 0 ? -repeated : repeated;
                madeUp = madeUp < 0 ? -madeUp : madeUp;
                int pattern = (mean >> PatternHandicapShift) + (repeated < madeUp ? repeated : madeUp);
                if (pattern < error + (cost * spread >> 8))
                {
                    error = pattern;
                    beats = 1;
                    cost = 0;
                }
            }

            // The error, in sixteenths of the spread.
            int surprise = (error << 8) / spread;
            cost += (surprise < SquareSurprise ? LeastCost + surprise * surprise / SquareDivisor : surprise + LinearCost)
                + SpreadCost * (spread - FreeSpread) / (spread + FreeSpread);
            if (cost > tuning[ChainTuning.MostCost])
            {
                cost = tuning[ChainTuning.MostCost];
                error = gap < mean ? mean - gap : gap - mean;
                beats = 1;
            }

            // Or the start of a new rhythm.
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
            _mean = isHalved ? gap : mean + ((change > mean >> 1 ? mean >> 1 : change) >> MeanShift);
            _error = error;
            return gap < ShortInterval && 2 * gap < mean ? cost + ShortnessCost * (ShortInterval - gap) : cost;
        }

        /// <summary>A rate far from the usual one costs more.</summary>
        private int NewRhythmCost(int gap, int cost)
        {
            int oddness = OddnessScale * (gap - UsualInterval) / (gap + UsualInterval);
            _beats = 0;
            _mean = gap <= LongestInterval ? gap : 0;
            return cost + (oddness * oddness >> 2);
        }

        /// <summary>Whether a plain faint heart has missed every other beat of this chain.</summary>
        private bool RunsTwiceTooFast(int chain)
        {
            int earlier = Rows[chain + Chain.Path] & ~1;
            int lastTwo = (earlier & -earlier) | 1;
            int amplitude = Rows[chain + Chain.Amplitude];
            return (amplitude >= PlainAmplitude || amplitude <= -PlainAmplitude) && lastTwo != 1 && (Rows[chain + Chain.Misses] & lastTwo) == lastTwo;
        }

        /// <summary>Gives <paramref name="chain"/> the rhythm that its parent has after this gap.</summary>
        private void LearnInterval(int parent, int chain, int gap)
        {
            if (parent != _priced)
            {
                IntervalCost(parent, gap, int.MaxValue);
            }

            int[] rows = Rows;
            int mean = _mean < LongestInterval ? _mean : LongestInterval;
            bool isNew = _beats == 0;
            rows[chain + Chain.Mean] = mean;
            rows[chain + Chain.EarlierInterval] = isNew ? mean : rows[parent + Chain.LastInterval];
            rows[chain + Chain.LastInterval] = isNew ? mean : gap / _beats < LongestInterval ? gap / _beats : LongestInterval;
            rows[chain + Chain.Spread] = isNew ? mean : NextSpread(rows[parent + Chain.Spread], _error, mean);
        }

        /// <summary>An error counts up to a quarter of the mean, so that one early beat does not make a rhythm irregular.</summary>
        private int NextSpread(int spread, int error, int mean)
        {
            spread += (SpreadOfError * (error < mean >> 2 ? error : mean >> 2) - spread) / SpreadMemory;
            int least = mean * _tuning[ChainTuning.LeastSpread] >> 4;
            return spread > least ? spread : least;
        }
    }
}
