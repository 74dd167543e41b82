namespace Tripoint.Detection
{
    /// <summary>
    /// Keeps the likeliest few chains of beats through the peaks. A chain's score is its log-odds against noise alone: each peak
    /// adds evidence by its size, and each interval costs by how far it is from the one expected. A chain learns the wearer's
    /// polarity, size, rate and steadiness as it goes. Times are half samples, 2 ms; scores are sixteenths of a nat.
    /// </summary>
    internal sealed class ChainSearch
    {
        public const int None = -1;

        /// <summary>No score rises above this, so that a heart that has gone is soon given up.</summary>
        public const int MostScore = 300;

        /// <summary>From 220 to 29 beats a minute, and up to 3.2 s with beats missed.</summary>
        public const int ShortestInterval = 135;
        private const int LongestInterval = 1050;
        private const int LongestSilence = 1600;
        private const int UsualInterval = 390;

        private const int Capacity = 12;
        private const int BirthCost = 32;
        private const int FirstIntervalCost = 32;
        private const int LeastScore = -40;

        /// <summary>A chain this far behind the best is dropped.</summary>
        private const int Beam = 128;

        /// <summary>A peak this much over a chain's size is no more likely to be its beat: artefacts are large.</summary>
        private const int Surplus = 20;

        /// <summary>A heart of this size seldom leaves no peak.</summary>
        private const int PlainAmplitude = 52;

        public readonly PeakLog Peaks = new PeakLog();

        /// <summary>The number of each chain's last peak. Bit n of its path is set if the nth peak before that is a beat.</summary>
        public readonly short[] LastPeaks = new short[Capacity];
        public readonly int[] Paths = new int[Capacity];

        /// <summary>The same bits, set where beats were missed just before that peak.</summary>
        public readonly int[] Misses = new int[Capacity];

        public readonly short[] Scores = new short[Capacity];

        /// <summary>The mean interval, or 0 for a chain of one peak.</summary>
        public readonly short[] Means = new short[Capacity];

        /// <summary>The mean size of its peaks, negative if they point down.</summary>
        public readonly short[] Amplitudes = new short[Capacity];

        private readonly short[] _times = new short[Capacity];
        private readonly short[] _expected = new short[Capacity];

        /// <summary>The usual error of the expected interval, in sixteenths.</summary>
        private readonly short[] _spreads = new short[Capacity];
        private readonly short[] _tuning;
        private int _count;

        /// <summary>The score under which a chain is not worth keeping.</summary>
        private int _floor;

        public ChainSearch(short[] tuning)
        {
            _tuning = tuning;
        }

        public void Clear()
        {
            _count = 0;
            _floor = LeastScore;
        }

        /// <summary>Ends two chains at a new peak: the best, and the best that has another rate.</summary>
        public void Offer(short time, int peak)
        {
            int size = peak < 0 ? -peak : peak;
            short[] times = _times;
            short[] amplitudes = Amplitudes;
            int peakCost = _tuning[HeadTuning.PeakCost];
            int least = _tuning[HeadTuning.Amplitude];
            int bestScore = Evidence(size, least) - peakCost - BirthCost;
            int best = None;
            int bestBeats = 0;
            int bestMean = 0;
            int otherScore = _floor;
            int other = None;
            int otherBeats = 0;
            int otherMean = 0;
            for (int chain = _count - 1; chain >= 0; chain--)
            {
                int amplitude = amplitudes[chain];
                int gap = (short)(time - times[chain]);
                if ((amplitude ^ peak) < 0 || gap < ShortestInterval)
                {
                    continue;
                }

                // As Evidence, without the call: this is the search's hot loop.
                amplitude = amplitude < 0 ? -amplitude : amplitude;
                int counted = size < amplitude + Surplus ? size : amplitude + Surplus;
                int score = Scores[chain] - peakCost + (amplitude * (2 * counted - amplitude) >> 5);
                if (score <= otherScore)
                {
                    continue;
                }

                // The intervals that the gap holds at this chain's rate, or 0 if a new rhythm explains it better.
                int beats = 0;
                int mean = Means[chain];
                int cost = FirstIntervalCost;
                if (mean != 0)
                {
                    int expected = _expected[chain];
                    beats = gap < expected ? 1 : (gap + (expected >> 1)) / expected;
                    int spread = _spreads[chain] * (beats + 1) >> 1;
                    int error = (gap - beats * expected << 8) / spread;
                    error = error < 0 ? -error : error;

                    // Square near the expected time and linear beyond; then the logarithm of the spread, by a ratio.
                    cost = (error < 24 ? 16 + error * error / 44 : error + 5) + 32 * (spread - 320) / (spread + 320)
                        + (beats - 1) * _tuning[HeadTuning.MissCost];
                    mean += (gap / beats - mean) >> 2;
                }

                if (beats == 2 && gap <= LongestInterval && amplitude >= PlainAmplitude && HasMissedTwice(chain))
                {
                    // Every other beat is missing, so the chain ran at twice the heart's rate.
                    beats = 0;
                    mean = gap;
                }
                else if (gap <= LongestInterval && (beats == 0 || cost > _tuning[HeadTuning.BreakCost]))
                {
                    int breakCost = beats == 0 ? cost : _tuning[HeadTuning.BreakCost];
                    int oddness = 26 * (gap - UsualInterval) / (gap + UsualInterval);
                    breakCost += oddness * oddness >> 2;
                    if (beats == 0 || breakCost < cost)
                    {
                        cost = breakCost;
                        beats = 0;
                        mean = gap;
                    }
                }

                score -= cost;
                if (score <= otherScore || mean < ShortestInterval || mean > LongestInterval)
                {
                    continue;
                }

                bool isSameRate = 8 * (mean < bestMean ? bestMean - mean : mean - bestMean) < mean;
                if (score > bestScore)
                {
                    if (!isSameRate && bestScore > otherScore)
                    {
                        otherScore = bestScore;
                        other = best;
                        otherBeats = bestBeats;
                        otherMean = bestMean;
                    }

                    bestScore = score;
                    best = chain;
                    bestBeats = beats;
                    bestMean = mean;
                }
                else if (!isSameRate)
                {
                    otherScore = score;
                    other = chain;
                    otherBeats = beats;
                    otherMean = mean;
                }
            }

            if (bestScore <= _floor)
            {
                return;
            }

            Peaks.Add(time, size);
            Extend(best, bestScore, bestBeats, bestMean, peak, other);
            if (otherScore > _floor)
            {
                Extend(other, otherScore, otherBeats, otherMean, peak, None);
            }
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
                if (Scores[chain] < floor || (short)(now - _times[chain]) > LongestSilence)
                {
                    Move(--_count, chain);
                    best = best == chain ? None : best;
                    best = best == _count ? chain : best;
                }
                else if (excess > 0)
                {
                    Scores[chain] -= (short)excess;
                }
            }

            _floor = floor - excess;
            return best;
        }

        /// <summary>A chain's score, less the cost of the beats that it is overdue.</summary>
        public int Standing(int chain, short now)
        {
            int mean = Means[chain] == 0 ? UsualInterval + 100 : Means[chain];
            int overdue = (short)(now - _times[chain]) - mean - (mean >> 3);
            return overdue > 0 ? Scores[chain] - 48 * overdue / mean : Scores[chain];
        }

        /// <summary>The log-odds of a peak of this size, from a heart of this amplitude against none.</summary>
        private static int Evidence(int size, int amplitude) =>
            amplitude * (2 * (size < amplitude + Surplus ? size : amplitude + Surplus) - amplitude) >> 5;

        private bool HasMissedTwice(int chain)
        {
            int earlier = Paths[chain] & ~1;
            int lastTwo = (earlier & -earlier) | 1;
            return lastTwo != 1 && (Misses[chain] & lastTwo) == lastTwo;
        }

        /// <summary>Adds the chain that follows <paramref name="parent"/> with the newest peak, in the place of the worst if need be.</summary>
        private void Extend(int parent, int score, int beats, int mean, int peak, int spared)
        {
            short time = Peaks.Times[Peaks.Newest & PeakLog.Mask];
            int chain = _count < Capacity ? _count++ : FindWorse(score, time, spared);
            if (chain == None)
            {
                return;
            }

            int amplitude = _tuning[HeadTuning.Amplitude];
            int path = 1;
            int misses = 0;
            int expected = mean;
            int spread = mean;
            if (parent != None)
            {
                int since = (short)(Peaks.Newest - LastPeaks[parent]);
                path |= since < PeakLog.Capacity ? Paths[parent] << since : 0;
                misses = (since < PeakLog.Capacity ? Misses[parent] << since : 0) | (beats > 1 ? 1 : 0);
                int learned = Amplitudes[parent] < 0 ? -Amplitudes[parent] : Amplitudes[parent];
                learned += (Peaks.Sizes[Peaks.Newest & PeakLog.Mask] - learned) / 8;
                amplitude = learned > amplitude ? learned : amplitude;
            }

            if (beats > 0)
            {
                int gap = (short)(time - _times[parent]);
                int error = gap - beats * _expected[parent];
                spread = _spreads[parent];
                spread += (26 * (error < 0 ? -error : error) / (beats + 1) - spread) / 8;
                spread = spread > mean / 5 ? spread : mean / 5;
                expected += (gap / beats - mean) * _tuning[HeadTuning.Persistence] / 16;
            }

            LastPeaks[chain] = Peaks.Newest;
            Paths[chain] = path;
            Misses[chain] = misses;
            Scores[chain] = (short)(score < 30_000 ? score : 30_000);
            Means[chain] = (short)mean;
            Amplitudes[chain] = (short)(peak < 0 ? -amplitude : amplitude);
            _times[chain] = time;
            _expected[chain] = (short)expected;
            _spreads[chain] = (short)spread;
        }

        /// <summary>The chain with the least to hope for, if that is less than <paramref name="score"/>. Age counts against it.</summary>
        private int FindWorse(int score, short now, int spared)
        {
            short[] scores = Scores;
            short[] times = _times;
            int worst = None;
            for (int chain = 0; chain < Capacity; chain++)
            {
                int hope = scores[chain] - ((short)(now - times[chain]) >> 3);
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
            Scores[to] = Scores[from];
            Means[to] = Means[from];
            Amplitudes[to] = Amplitudes[from];
            _times[to] = _times[from];
            _expected[to] = _expected[from];
            _spreads[to] = _spreads[from];
        }
    }
}
