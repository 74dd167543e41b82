namespace Tripoint.Detection
{
    /// <summary>
    /// Keeps the likeliest few chains of beats through the peaks. A chain's score is its log-odds against noise alone: each peak
    /// adds its evidence, and each interval costs by how far it is from the one expected. A chain learns the wearer's rate and
    /// steadiness as it goes, and in a faint signal also the polarity and size. Times are 2 ms; scores are sixteenths of a nat.
    /// </summary>
    internal sealed partial class ChainSearch
    {
        public const int None = -1;

        /// <summary>No score rises above this, so that a heart that has gone is soon given up.</summary>
        public const int MostScore = 300;

        private const int LongestInterval = 1250;
        private const int UsualInterval = 390;
        private const int LeastScore = -40;

        /// <summary>A faint peak this much over a chain's size is no more likely to be its beat: artefacts are large.</summary>
        private const int Surplus = 20;

        /// <summary>A faint heart of this size seldom leaves no peak.</summary>
        private const int PlainAmplitude = 52;

        /// <summary>What a chain loses for each beat that it is overdue.</summary>
        private const int OverdueCost = 48;

        /// <summary>A chain this far behind the best is dropped.</summary>
        private const int Beam = 128;

        /// <summary>Under 320 ms, a sudden short interval is more likely a T wave than a beat, and costs more.</summary>
        private const int ShortInterval = 160;

        public readonly PeakLog Peaks = new PeakLog();

        /// <summary>The number of each chain's last peak. Bit n of its path is set if the nth peak before that is a beat.</summary>
        public readonly short[] LastPeaks;
        public readonly int[] Paths;

        /// <summary>The same bits, set where beats were missed just before that peak.</summary>
        public readonly int[] Misses;

        /// <summary>The mean interval, or 0 for a chain of one peak.</summary>
        public readonly short[] Means;

        /// <summary>The mean size of its faint peaks, negative if they point down.</summary>
        public readonly short[] Amplitudes;

        private readonly short[] _scores;
        private readonly short[] _times;
        private readonly short[] _lastIntervals;
        private readonly short[] _earlierIntervals;

        /// <summary>The usual error of the expected interval, in sixteenths.</summary>
        private readonly short[] _spreads;

        private short[] _tuning;
        private int _count;

        /// <summary>The score under which a chain is not worth keeping.</summary>
        private int _floor;

        // The last chain whose interval was priced, and how that is best explained: as so many beats, or as a new rhythm if that is 0.
        private int _priced;
        private int _beats;
        private int _mean;
        private int _error;

        public ChainSearch(short[] tuning, int capacity)
        {
            LastPeaks = new short[capacity];
            Paths = new int[capacity];
            Misses = new int[capacity];
            Means = new short[capacity];
            Amplitudes = new short[capacity];
            _scores = new short[capacity];
            _times = new short[capacity];
            _lastIntervals = new short[capacity];
            _earlierIntervals = new short[capacity];
            _spreads = new short[capacity];
            _tuning = tuning;
        }

        public void Clear(short[] tuning)
        {
            _tuning = tuning;
            _count = 0;
            _floor = LeastScore;
        }

        /// <summary>
        /// Ends two chains at a new peak: the best, and the best that has another rate. Returns the first, or <see cref="None"/>.
        /// A peak brings its evidence and is already the newest in the log; or it is faint, brings its signed size, and is logged here.
        /// </summary>
        public int Offer(short time, int evidence, int faintPeak, bool isClear, Slicer slicer)
        {
            int size = faintPeak < 0 ? -faintPeak : faintPeak;
            int gain = evidence - _tuning[ChainTuning.PeakCost];
            int shortest = _tuning[ChainTuning.ShortestInterval];
            int best = None;
            int bestScore = gain - _tuning[ChainTuning.BirthCost] + FaintEvidence(size, _tuning[ChainTuning.Amplitude]);
            int bestMean = 0;
            int other = None;
            int otherScore = _floor;
            short[] amplitudes = Amplitudes;
            short[] times = _times;
            _priced = None;
            for (int chain = _count - 1; chain >= 0; chain--)
            {
                int amplitude = amplitudes[chain];
                int gap = (short)(time - times[chain]);
                if ((amplitude ^ faintPeak) < 0 || gap < shortest)
                {
                    continue;
                }

                // As FaintEvidence, without the call: this is the hot loop. It adds nothing on the chest, where amplitudes are 0.
                amplitude = amplitude < 0 ? -amplitude : amplitude;
                int score = _scores[chain] + gain + (amplitude * (2 * (size < amplitude + Surplus ? size : amplitude + Surplus) - amplitude) >> 5);
                if (score <= otherScore || (score -= IntervalCost(chain, gap, score - otherScore)) <= otherScore)
                {
                    continue;
                }

                slicer.Yield();
                bool isSameRate = 8 * (_mean < bestMean ? bestMean - _mean : _mean - bestMean) < _mean;
                if (score > bestScore)
                {
                    if (!isSameRate && bestScore > otherScore)
                    {
                        otherScore = bestScore;
                        other = best;
                    }

                    bestScore = score;
                    best = chain;
                    bestMean = _mean;
                }
                else if (!isSameRate)
                {
                    otherScore = score;
                    other = chain;
                }
            }

            if (bestScore <= _floor)
            {
                return None;
            }

            if (size > 0)
            {
                Peaks.Add(time, size < Fixed.Limit ? size : Fixed.Limit);
            }

            if (isClear && best != None)
            {
                return Extend(best, best, bestScore, faintPeak);
            }

            slicer.Yield();
            int extended = Extend(best, FindRoom(bestScore, time, other), bestScore, faintPeak);
            if (otherScore > _floor && (other != None || size > 0))
            {
                Extend(other, FindRoom(otherScore, time, extended), otherScore, faintPeak);
            }

            return extended;
        }

        /// <summary>
        /// The short way for a clear beat that has no rival, which is most beats. Returns false if it must be offered after all.
        /// </summary>
        public bool Continue(short time)
        {
            int gap = (short)(time - _times[0]);
            int mean = Means[0];
            if (_count != 1 || 2 * gap > 3 * mean || 2 * gap < mean || gap > LongestInterval)
            {
                return false;
            }

            int error = gap < mean ? mean - gap : gap - mean;
            int spread = _spreads[0];
            spread += 13 * (error < mean >> 2 ? error : mean >> 2) - spread >> 3;
            int least = mean * _tuning[ChainTuning.LeastSpread] >> 4;
            _spreads[0] = (short)(spread > least ? spread : least);
            Means[0] = (short)(mean + (gap - mean >> 2));
            _earlierIntervals[0] = _lastIntervals[0];
            _lastIntervals[0] = (short)gap;
            _times[0] = time;
            LastPeaks[0] = Peaks.Newest;
            Paths[0] = 1;
            return true;
        }

        /// <summary>Drops the chains that can no longer win, and returns the best, or <see cref="None"/>.</summary>
        public int Prune(short now)
        {
            int best = None;
            int bestStanding = int.MinValue;
            for (int chain = 0; chain < _count; chain++)
            {
                int standing = Standing(chain, now);
                if (standing > bestStanding)
                {
                    bestStanding = standing;
                    best = chain;
                }
            }

            int excess = bestStanding > MostScore ? bestStanding - MostScore : 0;
            int floor = bestStanding > LeastScore + Beam ? bestStanding - Beam : LeastScore;
            for (int chain = _count - 1; chain >= 0; chain--)
            {
                if (_scores[chain] < floor || (short)(now - _times[chain]) > _tuning[ChainTuning.LongestSilence])
                {
                    Move(--_count, chain);
                    best = best == chain ? None : best;
                    best = best == _count ? chain : best;
                }
                else if (excess > 0)
                {
                    _scores[chain] -= (short)excess;
                }
            }

            _floor = floor - excess;
            return best;
        }

        /// <summary>Drops every other chain, as this one ends in a clear beat. It becomes chain 0.</summary>
        public void Commit(int chain)
        {
            if (chain != 0)
            {
                Move(chain, 0);
            }

            _count = 1;
            _scores[0] = MostScore;
            _floor = MostScore - Beam;
        }

        /// <summary>A chain's score, less the cost of the beats that it is overdue.</summary>
        public int Standing(int chain, short now)
        {
            int mean = Means[chain] == 0 ? UsualInterval + 100 : Means[chain];
            int overdue = (short)(now - _times[chain]) - mean - (mean >> 3);
            if (overdue <= 0)
            {
                return _scores[chain];
            }

            int cost = OverdueCost * overdue / mean;
            return _scores[chain] - (cost < _tuning[ChainTuning.MostOverdueCost] ? cost : _tuning[ChainTuning.MostOverdueCost]);
        }

        /// <summary>The log-odds that a peak is a beat: by how much the best chain leads the best that differs from it there.</summary>
        public int Odds(int best, short peak, short now)
        {
            if (best == None)
            {
                return -Fixed.Limit;
            }

            bool isHeld = Holds(best, peak);
            int standing = Standing(best, now);
            int lead = isHeld ? standing : Fixed.Limit;
            for (int chain = 0; chain < _count; chain++)
            {
                if (Holds(chain, peak) != isHeld)
                {
                    int ahead = standing - Standing(chain, now);
                    lead = ahead < lead ? ahead : lead;
                }
            }

            lead = Fixed.Clamp(lead, 1, Fixed.Limit);
            return isHeld && standing > 0 ? lead : -lead;
        }

        private bool Holds(int chain, short peak)
        {
            int back = (short)(LastPeaks[chain] - peak);
            return back >= 0 && back < PeakLog.Capacity && (Paths[chain] >> back & 1) != 0;
        }

        /// <summary>The log-odds of a faint peak of this size, from a heart of this amplitude against none.</summary>
        private static int FaintEvidence(int size, int amplitude) =>
            amplitude * (2 * (size < amplitude + Surplus ? size : amplitude + Surplus) - amplitude) >> 5;

        /// <summary>Writes into <paramref name="chain"/> the one that follows <paramref name="parent"/> with the newest peak.</summary>
        private int Extend(int parent, int chain, int score, int faintPeak)
        {
            short time = Peaks.Times[Peaks.Newest & PeakLog.Mask];
            if (chain == None)
            {
                return None;
            }

            int amplitude = _tuning[ChainTuning.Amplitude];
            int path = 1;
            int misses = 0;
            int mean = 0;
            int last = 0;
            int earlier = 0;
            int spread = 0;
            if (parent != None)
            {
                int gap = (short)(time - _times[parent]);
                int since = (short)(Peaks.Newest - LastPeaks[parent]);
                if (parent != _priced)
                {
                    IntervalCost(parent, gap, int.MaxValue);
                }

                path |= since < PeakLog.Capacity ? Paths[parent] << since : 0;
                misses = (since < PeakLog.Capacity ? Misses[parent] << since : 0) | (_beats > 1 ? 1 : 0);
                mean = _mean;
                last = mean;
                earlier = mean;
                spread = mean;
                if (_beats > 0)
                {
                    last = gap / _beats < LongestInterval ? gap / _beats : LongestInterval;
                    earlier = _lastIntervals[parent];
                    mean = mean < LongestInterval ? mean : LongestInterval;
                    spread = _spreads[parent];
                    spread += (13 * (_error < mean >> 2 ? _error : mean >> 2) - spread) / 8;
                    int least = mean * _tuning[ChainTuning.LeastSpread] >> 4;
                    spread = spread > least ? spread : least;
                }

                if (faintPeak != 0)
                {
                    int learned = Amplitudes[parent] < 0 ? -Amplitudes[parent] : Amplitudes[parent];
                    int size = faintPeak < 0 ? -faintPeak : faintPeak;

                    // One artefact must not make a faint heart strong, but a strong one should show at its second beat.
                    learned += ((size < 4 * learned || Means[parent] == 0 ? size : 4 * learned) - learned) / 8;
                    amplitude = learned > amplitude ? learned : amplitude;
                }
            }

            LastPeaks[chain] = Peaks.Newest;
            Paths[chain] = path;
            Misses[chain] = misses;
            Means[chain] = (short)mean;
            Amplitudes[chain] = (short)(faintPeak < 0 ? -amplitude : amplitude);
            _scores[chain] = (short)(score < 30_000 ? score : 30_000);
            _times[chain] = time;
            _lastIntervals[chain] = (short)last;
            _earlierIntervals[chain] = (short)earlier;
            _spreads[chain] = (short)spread;
            return chain;
        }

        /// <summary>A free place, or the chain with the least to hope for if that is less than <paramref name="score"/>.</summary>
        private int FindRoom(int score, short now, int spared)
        {
            if (_count < _tuning[ChainTuning.Chains])
            {
                return _count++;
            }

            short[] scores = _scores;
            short[] times = _times;
            int worst = None;
            for (int chain = 0; chain < _count; chain++)
            {
                int age = (short)(now - times[chain]);
                int hope = scores[chain] - ((age < 1000 ? age : 1000) >> 3);
                if (hope < score && chain != spared)
                {
                    score = hope;
                    worst = chain;
                }
            }

            return worst;
        }

        private void Move(int from, int to)
        {
            LastPeaks[to] = LastPeaks[from];
            Paths[to] = Paths[from];
            Misses[to] = Misses[from];
            Means[to] = Means[from];
            Amplitudes[to] = Amplitudes[from];
            _scores[to] = _scores[from];
            _times[to] = _times[from];
            _lastIntervals[to] = _lastIntervals[from];
            _earlierIntervals[to] = _earlierIntervals[from];
            _spreads[to] = _spreads[from];
        }
    }
}
