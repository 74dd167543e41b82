using System;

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

        private const int LeastScore = -40;

        /// <summary>A faint peak this much over a chain's size is no more likely to be its beat: artefacts are large.</summary>
        private const int Surplus = 20;

        /// <summary>What a chain loses for each beat that it is overdue.</summary>
        private const int OverdueCost = 48;

        /// <summary>A chain of one peak is overdue after a second.</summary>
        private const int FirstWait = 490;

        /// <summary>A chain this far behind the best is dropped.</summary>
        private const int Beam = 128;

        /// <summary>Two rates are the same if they differ by under one part in so many.</summary>
        private const int SameRateDivisor = 8;

        /// <summary>When room is short, a chain counts for less the longer it has had no peak, up to 2 s.</summary>
        private const int StalestAge = 1000;

        /// <summary>It loses a sixteenth of a nat for each 16 ms of that.</summary>
        private const int AgeCostShift = 3;

        /// <summary>A beat is overdue once it is an eighth of an interval late.</summary>
        private const int GraceShift = 3;

        /// <summary>Turns a product of two sizes, each in sixteenths of the noise, into half of it in sixteenths of a nat.</summary>
        private const int EvidenceShift = 5;

        /// <summary>A chain's amplitude is a mean over so many peaks, of which none counts for more than so many times it.</summary>
        private const int AmplitudeMemory = 8;
        private const int MostAmplitudeRatio = 4;

        public readonly PeakLog Peaks = new PeakLog();

        /// <summary>A row for each chain, as <see cref="Chain"/> lays it out. A chain is known by the index of its row's start.</summary>
        public readonly int[] Rows;

        private short[] _tuning;

        /// <summary>The index after the last row in use.</summary>
        private int _end;

        /// <summary>The score under which a chain is not worth keeping.</summary>
        private int _floor;

        public ChainSearch(short[] tuning)
        {
            Rows = new int[tuning[ChainTuning.Chains] * Chain.RowLength];
            _tuning = tuning;
        }

        /// <summary>The tuning must not ask for more chains than the first did.</summary>
        public void Clear(short[] tuning)
        {
            _tuning = tuning;
            _end = 0;
            _floor = LeastScore;
        }

        /// <summary>
        /// Ends two chains at a new peak: the best, and its rival, the best that has another rate. Returns the first, or <see cref="None"/>.
        /// A peak brings its evidence and is already the newest in the log; or it is faint, brings its signed size, and is logged here.
        /// </summary>
        public int Offer(short time, int evidence, int faintPeak, bool isClear, Slicer slicer)
        {
            int[] rows = Rows;
            int size = faintPeak < 0 ? -faintPeak : faintPeak;
            int gain = evidence - _tuning[ChainTuning.PeakCost];
            int shortest = _tuning[ChainTuning.ShortestInterval];

            // The score to beat is that of a new chain, born at this peak.
            int best = None;
            int bestScore = gain - _tuning[ChainTuning.BirthCost] + FaintEvidence(size, _tuning[ChainTuning.Amplitude]);
            int bestMean = 0;
            int rival = None;
            int rivalScore = _floor;
            _priced = None;

            // Find the two parents, among the chains of this polarity that are past their refractory period.
            for (int chain = _end - Chain.RowLength; chain >= 0; chain -= Chain.RowLength)
            {
                int amplitude = rows[chain + Chain.Amplitude];
                int gap = (short)(time - rows[chain + Chain.Time]);
                if ((amplitude ^ faintPeak) < 0 || gap < shortest)
                {
                    continue;
                }

                // As FaintEvidence, without the call: this is the hot loop. It adds nothing on the chest, where amplitudes are 0.
                amplitude = amplitude < 0 ? -amplitude : amplitude;
                int score = rows[chain + Chain.Score] + gain
                    + (amplitude * (2 * (size < amplitude + Surplus ? size : amplitude + Surplus) - amplitude) >> EvidenceShift);

                // The interval is priced only for a chain that could still be one of the two.
                if (score <= rivalScore || (score -= IntervalCost(chain, gap, score - rivalScore)) <= rivalScore)
                {
                    continue;
                }

                slicer.Yield();
                bool isSameRate = SameRateDivisor * (_mean < bestMean ? bestMean - _mean : _mean - bestMean) < _mean;
                if (score > bestScore)
                {
                    // The best so far steps down to be the rival, if its rate differs.
                    if (!isSameRate && bestScore > rivalScore)
                    {
                        rivalScore = bestScore;
                        rival = best;
                    }

                    bestScore = score;
                    best = chain;
                    bestMean = _mean;
                }
                else if (!isSameRate)
                {
                    rivalScore = score;
                    rival = chain;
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

            // Extend them. A clear beat leaves no alternative worth keeping, so its parent is overwritten.
            if (isClear && best != None)
            {
                return Extend(best, best, bestScore, faintPeak);
            }

            slicer.Yield();
            int extended = Extend(best, FindRoom(bestScore, time, rival), bestScore, faintPeak);
            if (rivalScore > _floor && (rival != None || size > 0))
            {
                Extend(rival, FindRoom(rivalScore, time, extended), rivalScore, faintPeak);
            }

            return extended;
        }

        /// <summary>
        /// The short way for a clear beat that has no rival, which is most beats. Returns false if it must be offered after all.
        /// </summary>
        public bool Continue(short time)
        {
            int[] row = Rows;
            int gap = (short)(time - row[Chain.Time]);
            int mean = row[Chain.Mean];
            if (_end != Chain.RowLength || 2 * gap > 3 * mean || 2 * gap < mean || gap > LongestInterval)
            {
                return false;
            }

            row[Chain.Spread] = NextSpread(row[Chain.Spread], gap < mean ? mean - gap : gap - mean, mean);
            row[Chain.Mean] = mean + (gap - mean >> MeanShift);
            row[Chain.EarlierInterval] = row[Chain.LastInterval];
            row[Chain.LastInterval] = gap;
            row[Chain.Time] = time;
            row[Chain.LastPeak] = Peaks.Newest;
            row[Chain.Path] = 1;
            return true;
        }

        /// <summary>Drops the chains that can no longer win, and returns the best, or <see cref="None"/>.</summary>
        public int Prune(short now)
        {
            int[] rows = Rows;
            int best = None;
            int bestStanding = int.MinValue;
            for (int chain = 0; chain < _end; chain += Chain.RowLength)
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
            int longestSilence = _tuning[ChainTuning.LongestSilence];
            for (int chain = _end - Chain.RowLength; chain >= 0; chain -= Chain.RowLength)
            {
                if (rows[chain + Chain.Score] < floor || (short)(now - rows[chain + Chain.Time]) > longestSilence)
                {
                    _end -= Chain.RowLength;
                    Array.Copy(rows, _end, rows, chain, Chain.RowLength);
                    best = best == chain ? None : best;
                    best = best == _end ? chain : best;
                }
                else if (excess > 0)
                {
                    rows[chain + Chain.Score] -= excess;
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
                Array.Copy(Rows, chain, Rows, 0, Chain.RowLength);
            }

            _end = Chain.RowLength;
            Rows[Chain.Score] = MostScore;
            _floor = MostScore - Beam;
        }

        /// <summary>A chain's score, less the cost of the beats that it is overdue.</summary>
        public int Standing(int chain, short now)
        {
            int[] rows = Rows;
            int mean = rows[chain + Chain.Mean];
            mean = mean == 0 ? FirstWait : mean;
            int overdue = (short)(now - rows[chain + Chain.Time]) - mean - (mean >> GraceShift);
            if (overdue <= 0)
            {
                return rows[chain + Chain.Score];
            }

            int cost = OverdueCost * overdue / mean;
            return rows[chain + Chain.Score] - (cost < _tuning[ChainTuning.MostOverdueCost] ? cost : _tuning[ChainTuning.MostOverdueCost]);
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
            for (int chain = 0; chain < _end; chain += Chain.RowLength)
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
            int back = (short)(Rows[chain + Chain.LastPeak] - peak);
            return back >= 0 && back < PeakLog.Capacity && (Rows[chain + Chain.Path] >> back & 1) != 0;
        }

        /// <summary>The log-odds of a faint peak of this size, from a heart of this amplitude against none.</summary>
        private static int FaintEvidence(int size, int amplitude) =>
            amplitude * (2 * (size < amplitude + Surplus ? size : amplitude + Surplus) - amplitude) >> EvidenceShift;

        /// <summary>Writes into <paramref name="chain"/> the one that follows <paramref name="parent"/> with the newest peak.</summary>
        private int Extend(int parent, int chain, int score, int faintPeak)
        {
            if (chain == None)
            {
                return None;
            }

            // The two may be the same row, so each part of the parent is read before that part is written.
            int[] rows = Rows;
            short time = Peaks.Times[Peaks.Newest & PeakLog.Mask];
            int amplitude = parent == None || faintPeak == 0 ? _tuning[ChainTuning.Amplitude] : NextAmplitude(parent, faintPeak);
            if (parent == None)
            {
                Array.Clear(rows, chain, Chain.RowLength);
                rows[chain + Chain.Path] = 1;
            }
            else
            {
                LearnInterval(parent, chain, (short)(time - rows[parent + Chain.Time]));
                int since = (short)(Peaks.Newest - rows[parent + Chain.LastPeak]);
                rows[chain + Chain.Path] = (since < PeakLog.Capacity ? rows[parent + Chain.Path] << since : 0) | 1;
                rows[chain + Chain.Misses] = (since < PeakLog.Capacity ? rows[parent + Chain.Misses] << since : 0) | (_beats > 1 ? 1 : 0);
            }

            rows[chain + Chain.Time] = time;
            rows[chain + Chain.Score] = score;
            rows[chain + Chain.Amplitude] = faintPeak < 0 ? -amplitude : amplitude;
            rows[chain + Chain.LastPeak] = Peaks.Newest;
            return chain;
        }

        /// <summary>One artefact must not make a faint heart strong, but a strong one should show at its second beat.</summary>
        private int NextAmplitude(int parent, int faintPeak)
        {
            int size = faintPeak < 0 ? -faintPeak : faintPeak;
            int learned = faintPeak < 0 ? -Rows[parent + Chain.Amplitude] : Rows[parent + Chain.Amplitude];
            learned += ((size < MostAmplitudeRatio * learned || Rows[parent + Chain.Mean] == 0 ? size : MostAmplitudeRatio * learned) - learned)
                / AmplitudeMemory;
            return learned > _tuning[ChainTuning.Amplitude] ? learned : _tuning[ChainTuning.Amplitude];
        }

        /// <summary>A free row, or the chain with the least to hope for if that is less than <paramref name="score"/>.</summary>
        private int FindRoom(int score, short now, int spared)
        {
            int end = _end;
            if (end < _tuning[ChainTuning.Chains] * Chain.RowLength)
            {
                _end += Chain.RowLength;
                return end;
            }

            int[] rows = Rows;
            int worst = None;
            for (int chain = 0; chain < end; chain += Chain.RowLength)
            {
                int age = (short)(now - rows[chain + Chain.Time]);
                int hope = rows[chain + Chain.Score] - ((age < StalestAge ? age : StalestAge) >> AgeCostShift);
                if (hope < score && chain != spared)
                {
                    score = hope;
                    worst = chain;
                }
            }

            return worst;
        }
    }
}
