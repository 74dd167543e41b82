namespace Tripoint.Detection
{
    /// <summary>
    /// Offers the chains what may be a beat. In a clean signal that is each lobe. While lobes are in doubt it also matches the
    /// wearer's templates in the whitened signal, and weighs each match together with the lobe beside it.
    /// </summary>
    internal sealed class Tracker
    {
        /// <summary>A match within 48 ms of a lobe is the same thing.</summary>
        private const int NearSteps = TemplateMatcher.LongestSegment / 2;

        /// <summary>On starting, it learns the noise from the last 640 ms, and searches as much.</summary>
        private const int LookBackSteps = 80;

        /// <summary>From this score, odds of 95 %, a beat is reported at once. The first, which has no rhythm to show, needs 87 %.</summary>
        private const int ClearScore = 48;
        private const int FirstClearScore = 30;

        /// <summary>Under these a lobe, or a peak in the whitened signal, is not offered. Under the last, a lobe adds no doubt.</summary>
        private const int HopelessScore = -44;
        private const int HopelessEvidence = -56;
        private const int PlainNoiseScore = -64;

        /// <summary>It matches from this doubt, if beats are under so many times the noise, and until the doubt has faded to the last.</summary>
        private const int StartingDoubt = 80;
        private const int CleanBeatsToNoise = 16;
        private const int EndingDoubt = 12;

        /// <summary>Doubt fades by an eighth in each frame.</summary>
        private const int DoubtFadeShift = 3;

        /// <summary>A likely beat is odd under this size and this likeness, to the usual template or to a rarer one. It adds some doubt.</summary>
        private const int OddSizeToNoise = 8;
        private const int OddLikeness = 180;
        private const int OddRareLikeness = 230;
        private const int OddDoubt = 20;

        /// <summary>Where no lobe is, a segment is this long.</summary>
        private const int SegmentSteps = 10;

        /// <summary>
        /// Peaks come by the dozen in the worst noise, and so would work. Each adds to a load, twice if it is offered, and the next
        /// needs more evidence for it. Under a heavy load only the usual template is tried, and then only at lobes.
        /// </summary>
        private const int PeakLoad = 8;
        private const int HeavyLoad = 28;
        private const int OverwhelmingLoad = 48;

        /// <summary>In a clean signal a lobe gets a nat, and counts threefold against the rhythm.</summary>
        private const int CleanBenefit = 16;
        private const int CleanWeight = 3;

        /// <summary>In noise a peak counts twofold at this SNR, and more or less within these limits.</summary>
        private const int DoublingSnr = 8;
        private const int LeastSnr = 3;
        private const int MostSnr = 18;

        /// <summary>A fit of so much of the usual one adds nothing.</summary>
        private const int NeutralFitEighths = 5;

        private readonly BeatHistory _history;
        private readonly TemplateMatcher _matcher;
        private readonly ChainSearch _chains;
        private readonly BeatReporter _reporter;

        /// <summary>The first step that has not been searched.</summary>
        private long _nextStep;

        /// <summary>The chances, in percent, that recent lobes were misjudged, added up and fading.</summary>
        private int _doubt;
        private bool _isMatching;

        /// <summary>The work on peaks in the last few frames.</summary>
        private int _load;

        public Tracker(BeatHistory history, Whitener whitener, ChainSearch chains, BeatReporter reporter)
        {
            _history = history;
            _chains = chains;
            _reporter = reporter;
            _matcher = new TemplateMatcher(history, whitener);
        }

        public void Restart(long step)
        {
            _nextStep = step;
            _doubt = 0;
            _load = 0;
            _isMatching = false;
        }

        public void OnLobe(Candidate lobe)
        {
            int score = lobe.Score < ClearScore && _history.IsRipple(lobe) ? -Fixed.Limit : lobe.Score;
            if (score < ClearScore && score > PlainNoiseScore)
            {
                _doubt += BeatHistory.ErrorPercent(score);
            }

            if (!_isMatching && score >= HopelessScore && (_doubt >= StartingDoubt || lobe.Size / OddSizeToNoise < _history.Thresholds.NoiseLevel))
            {
                MatchIfNeeded(lobe);
            }

            if (_isMatching)
            {
                SearchUntil(lobe.Step - NearSteps);
                Search(lobe.Step + NearSteps, score);
            }
            else if (score >= HopelessScore)
            {
                _nextStep = lobe.Step + NearSteps;
                Offer(TicksOf(lobe), score, score, PeakLog.NotMatched);
            }
        }

        /// <summary>Call at the end of each frame, before the signal slides.</summary>
        public void OnFrame()
        {
            _doubt -= _doubt >> DoubtFadeShift;
            if (_isMatching)
            {
                _load >>= 1;

                // A lobe that is still to be judged may lie this far back.
                SearchUntil(_history.Lobes.Now - LobeFinder.HoldSteps - 1 - NearSteps);
                _matcher.Follow(LobeFinder.FrameSteps);
                _isMatching = _doubt >= EndingDoubt;
            }
        }

        /// <summary>Searches what is left before a gap.</summary>
        public void Finish()
        {
            if (_isMatching)
            {
                SearchUntil(_history.Lobes.Now - TemplateMatcher.ReachSteps);
            }
        }

        private void MatchIfNeeded(Candidate lobe)
        {
            BeatTemplates templates = _history.Templates;
            int noise = _history.Thresholds.NoiseLevel;
            bool isInDoubt = _doubt >= StartingDoubt && _history.Thresholds.BeatLevel / CleanBeatsToNoise <= noise;

            // Noise can make another lobe of a usual beat the largest. A match puts its time right.
            bool isOdd = lobe.Size / OddSizeToNoise < noise && lobe.Score > 0
                && lobe.Likeness < (lobe.TemplateSlot == templates.Usual ? OddLikeness : OddRareLikeness);
            if ((isInDoubt || isOdd) && templates.Shares[templates.Usual] >= TemplateMatcher.LeastShare)
            {
                long first = isInDoubt ? _history.Lobes.Now - LookBackSteps : lobe.Step - NearSteps;
                _nextStep = _nextStep > first ? _nextStep : first;
                _matcher.Start(_nextStep, LookBackSteps);
                _isMatching = true;
                if (!isInDoubt)
                {
                    _doubt += OddDoubt;
                }
            }
        }

        private void SearchUntil(long step)
        {
            while (_nextStep < step)
            {
                Search(step - _nextStep > TemplateMatcher.LongestSegment ? _nextStep + SegmentSteps : step, PeakLog.NoLobe);
            }
        }

        /// <summary>Takes the segment up to <paramref name="end"/>, with the score of the lobe that was just judged if that lies in it.</summary>
        private void Search(long end, int lobeScore)
        {
            BeatHistory history = _history;
            TemplateMatcher matcher = _matcher;
            Candidate lobe = history.Candidate;
            long start = _nextStep;
            _nextStep = end > start ? end : start;
            history.Slicer.Yield();
            matcher.Advance(start, (int)(_nextStep - start));
            bool isSkipped = end <= history.RefractoryEnd || (lobeScore == PeakLog.NoLobe && _load > OverwhelmingLoad);
            if ((isSkipped || !matcher.Match(onlyUsual: _load > HeavyLoad)) && lobeScore < HopelessScore)
            {
                return;
            }

            history.Slicer.Yield();
            long step = matcher.Fit > 0 ? start + matcher.Place : lobe.Step;
            int[] inputs = PeakMeter.Measure(history, matcher, lobeScore, step);
            history.Slicer.Yield();
            int evidence = history.Classifiers.ScorePeak(step, inputs);
            bool isOffered = evidence >= HopelessEvidence + _load / 2;
            _load += isOffered ? 2 * PeakLoad : PeakLoad;
            if (isOffered)
            {
                history.Slicer.Yield();
                bool isTimedByMatch = matcher.Fit >= TemplateMatcher.GoodFit || (matcher.Fit > 0 && lobeScore < 0);
                Offer(isTimedByMatch ? step * Vertex.StepParts + matcher.TicksToPeak : TicksOf(lobe), lobeScore, evidence, matcher.Fit);
            }
        }

        /// <summary>The time of the R peak, by the template that the lobe is like.</summary>
        private long TicksOf(Candidate lobe) => lobe.Step * Vertex.StepParts + lobe.TopTicks
            + (lobe.Likeness >= BeatTemplates.SameShape ? _history.Templates.PeakTicks[lobe.TemplateSlot]
                : -LobeFinder.DelaySteps * Vertex.StepParts);

        private void Offer(long ticks, int lobeScore, int evidence, int fit)
        {
            PeakLog peaks = _chains.Peaks;
            short time = PeakLog.TimeOf(ticks);
            int place = peaks.Add(time, evidence);
            peaks.Fits[place] = (sbyte)fit;
            peaks.LobeScores[place] = (sbyte)lobeScore;
            Candidate lobe = _history.Candidate;
            peaks.Sources[place] = (byte)(lobe.Step * BeatTemplates.Slots + (fit > 0 ? _matcher.Slot : lobe.TemplateSlot));

            bool isClear = evidence >= (_history.IsUnbroken ? ClearScore : FirstClearScore);
            if (isClear && (short)(peaks.Newest - _reporter.Decided) == 1 && _chains.Continue(time))
            {
                _reporter.ReportClear(0);
                return;
            }

            _history.Slicer.Yield();
            int chain = _chains.Offer(time, Fixed.Clamp(Weigh(evidence, fit), -Fixed.Limit, Fixed.Limit), 0, isClear, _history.Slicer);
            if (isClear && chain != ChainSearch.None)
            {
                _reporter.ReportClear(chain);
            }
        }

        /// <summary>The cleaner the signal, the more a peak counts against the rhythm. So does a fit near this wearer's usual one.</summary>
        private int Weigh(int evidence, int fit)
        {
            if (!_isMatching)
            {
                return CleanWeight * (evidence + CleanBenefit);
            }

            int snr = Fixed.Clamp(_history.Thresholds.BeatLevel / (_history.Thresholds.NoiseLevel + 1), LeastSnr, MostSnr);
            return evidence * (DoublingSnr + snr) / DoublingSnr + (fit - _history.UsualFit * NeutralFitEighths / 8) / 2;
        }
    }
}
