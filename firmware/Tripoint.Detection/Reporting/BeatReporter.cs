namespace Tripoint.Detection
{
    /// <summary>
    /// Decides the peaks in their order, a clear one at once and any other when it is old enough to stay, and reports the beats.
    /// Times are 2 ms.
    /// </summary>
    internal sealed class BeatReporter
    {
        /// <summary>The lag that decides every peak, and takes the newest for a clear beat.</summary>
        private const int AtClearBeat = int.MinValue;

        /// <summary>A peak with no evidence that the chains refuse by this much needs no verdict.</summary>
        private const int RefusedOdds = -80;

        /// <summary>A beat gets a little benefit of the doubt, as a missed one also misleads the next decision.</summary>
        private const int Benefit = 1;

        /// <summary>With less evidence than this, a beat was found by its rhythm. With a worse fit, noise may have moved it.</summary>
        private const int SeenEvidence = 8;
        private const int TimedFit = 35;

        /// <summary>From this likeness and share, a template knows where a beat's peak is.</summary>
        private const int PlainLikeness = 248;
        private const int PlainShare = 2500;
        private const int FullSearchMask = 3;

        /// <summary>The refractory period, less two steps for errors of timing.</summary>
        private const int ShortestInterval = PeakLog.UnitsPerStep * (BeatHistory.RefractorySteps - 2);

        /// <summary>Fill it in before <see cref="Send"/>.</summary>
        public readonly Beat Beat = new Beat();

        /// <summary>The number of the last peak that was decided, and the time of the last beat.</summary>
        public short Decided;
        public long LastTime;
        public bool FollowsGap;

        private readonly BeatHistory _history;
        private readonly ChainSearch _chains;
        private readonly QualityMeter _quality;
        private readonly PeakFinder _finder;
        private readonly IBeatListener _listener;

        /// <summary>1 if steps begin on odd samples.</summary>
        private int _parity;

        public BeatReporter(BeatHistory history, ChainSearch chains, IBeatListener listener)
        {
            _history = history;
            _chains = chains;
            _quality = new QualityMeter(history);
            _finder = new PeakFinder(history.Lobes);
            _listener = listener;
        }

        /// <summary>The number of the next sample that the lobe finder will take.</summary>
        public long NextSample => _parity + 2 * _history.Lobes.Now;

        public void Forget()
        {
            _history.Forget();
            _quality.Forget();
        }

        public void Restart(long sample)
        {
            // No beat may be timed before the first sample, or before the last beat.
            Beat.TimeTicks = (sample - 1) * Beat.TicksPerSample;
            _parity = (int)(sample & 1);
            LastTime = 2 * sample - PeakLog.UnitsPerStep * RhythmMemory.LongestSteps;
        }

        public void Break()
        {
            Decided = _chains.Peaks.Newest;
            FollowsGap = true;
        }

        /// <summary>A clear beat says all there is to know about the peaks before it.</summary>
        public void ReportClear(int chain)
        {
            Decide(chain, AtClearBeat);
            _chains.Commit(chain);
        }

        /// <summary>Decides the peaks that are at least <paramref name="lag"/> old.</summary>
        public void ReportOld(int lag)
        {
            if (Decided != _chains.Peaks.Newest)
            {
                _history.Slicer.Yield();
                Decide(_chains.Prune((short)(PeakLog.UnitsPerStep * (_history.Lobes.Now - LobeFinder.HoldSteps))), lag);
            }
        }

        public void Send(long time, long ticks)
        {
            // A step sums four samples, whose middle lies half a sample before the step's own first one.
            ticks += _parity * Beat.TicksPerSample - Beat.TicksPerSample / 2;
            Beat beat = Beat;
            long earliest = beat.TimeTicks + Beat.TicksPerSample;
            beat.TimeTicks = ticks > earliest ? ticks : earliest;
            beat.ReportedSample = NextSample - 1;
            beat.FollowsGap = FollowsGap;
            LastTime = time;
            FollowsGap = false;
            _listener.OnBeat(beat);
            _history.Slicer.Yield();
        }

        private void Decide(int best, int lag)
        {
            PeakLog peaks = _chains.Peaks;
            long now = PeakLog.UnitsPerStep * _history.Lobes.Now;
            while (Decided != peaks.Newest)
            {
                int place = Decided + 1 & PeakLog.Mask;
                int age = (short)(now - peaks.Times[place]);
                if (age < lag)
                {
                    return;
                }

                Decided = (short)(Decided + 1);
                long time = now - age;
                if (time - LastTime < ShortestInterval)
                {
                    continue;
                }

                int odds = lag == AtClearBeat && Decided == peaks.Newest ? peaks.Evidence[place] : Judge(best, place, time);
                if (odds > 0)
                {
                    Accept(place, time, odds);
                }
                else
                {
                    _history.Reject(odds, peaks.Evidence[place]);
                }
            }
        }

        private int Judge(int best, int place, long time)
        {
            BeatHistory history = _history;
            PeakLog peaks = _chains.Peaks;
            history.Slicer.Yield();
            int odds = _chains.Odds(best, Decided, (short)(PeakLog.UnitsPerStep * (history.Lobes.Now - LobeFinder.HoldSteps)));
            if (peaks.Fits[place] != PeakLog.NotMatched && odds <= RefusedOdds && peaks.Evidence[place] <= 0)
            {
                return odds;
            }

            long step = (time >> 2) + LobeFinder.DelaySteps;
            history.Slicer.Yield();
            int[] inputs = Verdict.Describe(history, peaks, Decided, step, odds);
            history.Slicer.Yield();
            odds = history.Classifiers.ScoreVerdict(step, inputs);
            history.Slicer.Yield();
            return odds < Fixed.Limit - Benefit ? odds + Benefit : Fixed.Limit;
        }

        private void Accept(int place, long time, int odds)
        {
            BeatHistory history = _history;
            PeakLog peaks = _chains.Peaks;
            Candidate beat = history.Candidate;
            long step = (time >> 2) + LobeFinder.DelaySteps;
            long ticks = time * PeakLog.TicksPerUnit;
            int peakTicks = 0;
            history.Slicer.Yield();
            beat.LobeScore = peaks.LobeScores[place];
            beat.Evidence = peaks.Evidence[place];
            beat.Fit = peaks.Fits[place];
            beat.Score = odds;
            bool isUnsure = beat.Fit != PeakLog.NotMatched && (beat.Evidence < SeenEvidence || beat.Fit < TimedFit);
            if (beat.LobeScore == PeakLog.NoLobe)
            {
                history.AssumeUsual(beat, step);
            }
            else
            {
                history.Measure(beat, peaks.LobeStep(place, step));
                int centre = (int)(beat.Step - history.Lobes.Origin);

                // Most beats are so like their template that only one in four needs the whole search.
                // Only that search teaches the template where its peak is: the short one would confirm a mistake.
                if (beat.Likeness >= PlainLikeness && history.Templates.Shares[beat.TemplateSlot] > PlainShare && (Decided & FullSearchMask) != 0)
                {
                    peakTicks = beat.TopTicks + history.Templates.PeakTicks[beat.TemplateSlot];
                    ticks = beat.Step * Vertex.StepParts + _finder.LocateNear(centre, peakTicks);
                }
                else
                {
                    history.Slicer.Yield();
                    peakTicks = _finder.Locate(centre);
                    long extreme = beat.Step * Vertex.StepParts + peakTicks;
                    int apart = (int)(extreme < ticks ? ticks - extreme : extreme - ticks);
                    isUnsure |= BeatTimer.IsUnsure(history, beat, apart);
                    ticks = BeatTimer.PrefersTemplate(history, beat, apart) ? ticks : extreme;
                    history.Overload.LearnHeight(_finder.Height);
                }

                if (history.Rhythm.Count < BeatHistory.NewIntervals && history.IsOverturnedBy(beat))
                {
                    Forget();
                    beat.Likeness = 0;
                }
            }

            FollowsGap |= !history.IsUnbroken;
            int usualSteps = history.Rhythm.MeanSteps;
            history.Slicer.Yield();
            history.Accept(beat, peakTicks - beat.TopTicks);
            FollowsGap |= history.Overload.MayHaveMaskedBeats(history.Lobes, beat, history.LastInterval, usualSteps);
            history.Slicer.Yield();
            Beat.Quality = _quality.Assess(beat);
            Beat.Confidence = 100 - BeatHistory.ErrorPercent(odds);
            Beat.IsFaint = false;
            Beat.IsInferred = isUnsure;
            history.Slicer.Yield();
            Send(time, ticks);
        }
    }
}
