namespace Tripoint.Detection
{
    /// <summary>Estimates the chance that the last five seconds of beats are all right.</summary>
    internal sealed class QualityMeter
    {
        /// <summary>
        /// Where beats keep their shape and are 16 times the noise, the decisions' own certainty is the answer, however irregular
        /// the rhythm. It is too modest there by about a third.
        /// </summary>
        private const int PlainLikeness = 238;
        private const int PlainSnr = 43;

        /// <summary>
        /// An irregular rhythm under electrode motion hides false beats best, and its rate swings most for one. The odds are held
        /// lower there. The network allows for there being no heart, so they are higher far above the noise, for one that is proven or
        /// keeps its shape.
        /// </summary>
        private const int MotionClutter = 40;
        private const int MotionMimicry = 200;
        private const int MotionUnrest = 40;
        private const int Irregular = 14;
        private const int Caution = 24;
        private const int CleanBenefit = 14;

        /// <summary>Until a heart has been shown to be there, no beat is worth more than this.</summary>
        private const int Unproven = 50;

        /// <summary>About 20 µV. Anything smaller is crosstalk, or so faint that only <see cref="HeadDetector"/> can be sure of it.</summary>
        private const int SmallestBeatLevel = 1600;

        /// <summary>The outline is read at four points, from 144 ms before the R peak to 120 ms after it.</summary>
        private const int OutlinePoints = 4;
        private const int OutlineFirstStep = -18;
        private const int OutlineStride = 11;

        /// <summary>The beats that the slow running means remember, and the quick ones. They are kept in sixteenths.</summary>
        private const int SlowBeats = 16;
        private const int QuickBeats = 4;
        private const int SurpriseShift = 2;
        private const int Parts = 16;

        /// <summary>How fast the lowest confidence and the lowest evidence recover, at each beat.</summary>
        private const int ConfidenceRecovery = 4;
        private const int EvidenceRecovery = 8;

        // These bring each measurement within a network's range.
        private const int MostSizeContrast = 31;
        private const int SizeScatterGain = 4;
        private const int ExperienceGain = 7;
        private const int FirstOutlineChange = 32;

        private readonly HeartPresence _presence = new HeartPresence();
        private readonly short[] _outline = new short[OutlinePoints];
        private readonly BeatHistory _history;

        // Running means, in sixteenths.
        private int _slowConfidence;
        private int _slowSnr;
        private int _bestSnr;
        private int _usualOutlineSize;
        private int _surprise;
        private int _sizeScatter;
        private int _outlineChange;
        private int _lowestConfidence;
        private int _meanEvidence;
        private int _lowestEvidence;
        private int _lastInterval;
        private int _beats;

        public QualityMeter(BeatHistory history)
        {
            _history = history;
        }

        public void Forget()
        {
            // The first beat replaces the other means whole.
            _beats = 0;
            _surprise = 0;
            _presence.Forget();
        }

        /// <summary>Call once the history has accepted the beat. Returns 0 to 100.</summary>
        public int Assess(Candidate beat)
        {
            BeatHistory history = _history;
            int confidence = history.MeanConfidence;
            int snr = Fixed.Contrast(history.Thresholds.BeatLevel >> AdaptiveThresholds.SnrShift, history.Thresholds.NoiseLevel);
            int memory = _beats < SlowBeats ? ++_beats : SlowBeats;
            _slowConfidence += (Parts * confidence - _slowConfidence) / memory;
            _slowSnr += (Parts * snr - _slowSnr) / memory;

            // The best SNR fades over some minutes. The first few beats say too little to set it.
            _bestSnr = _slowSnr > _bestSnr || memory < SlowBeats ? _slowSnr : _bestSnr - 1;
            _lowestConfidence = confidence < _lowestConfidence + ConfidenceRecovery || memory == 1
                ? confidence
                : _lowestConfidence + ConfidenceRecovery;
            _meanEvidence += (beat.Evidence - _meanEvidence) / (memory < QuickBeats ? memory : QuickBeats);
            _lowestEvidence = beat.Evidence < _lowestEvidence + EvidenceRecovery || memory == 1 ? beat.Evidence : _lowestEvidence + EvidenceRecovery;

            // The first beat of each shape is like nothing, and drags the usual likeness down for a while.
            bool keepsShape = history.UsualLikeness >= PlainLikeness
                || (beat.Likeness >= PlainLikeness && memory > QuickBeats && history.Rhythm.Count < BeatHistory.YoungIntervals);
            int quality = keepsShape && snr >= PlainSnr ? confidence + (_presence.IsShown ? 100 - confidence : 0) / 3 : AskNetwork(beat, snr, memory);
            quality = history.Thresholds.BeatLevel < SmallestBeatLevel && quality > Unproven ? Unproven : quality;
            bool isRestless = history.Overload.Unrest > MotionUnrest && history.Rhythm.Irregularity > Irregular && beat.Likeness < PlainLikeness;
            _presence.Weigh(quality, isInMotion: isRestless || history.Mimicry > MotionMimicry);
            _lastInterval = history.LastInterval;
            return _presence.IsShown || quality < Unproven ? quality : Unproven;
        }

        private int AskNetwork(Candidate beat, int snr, int memory)
        {
            BeatHistory history = _history;
            int[] inputs = history.Meter.LendInputs();
            DescribeOutline(beat, memory, inputs);
            _surprise += (Parts * (Fixed.Limit - history.Rhythm.Support(history.LastInterval)) - _surprise) >> SurpriseShift;
            int oddness = beat.SizeToTemplate < 0 ? -beat.SizeToTemplate : beat.SizeToTemplate;
            _sizeScatter += ((memory == 1 ? 0 : SizeScatterGain * Parts * (oddness < MostSizeContrast ? oddness : MostSizeContrast)) - _sizeScatter)
                / memory;

            inputs[QualityInput.Mismatch] =
                Fixed.Limit * (BeatTemplates.NeutralLikeness - beat.Likeness) / (BeatTemplates.LikenessPole - beat.Likeness);
            inputs[QualityInput.Interval] = RhythmMemory.Length(history.LastInterval);
            inputs[QualityInput.IntervalChange] = RhythmMemory.Lateness(history.LastInterval, _lastInterval);
            inputs[QualityInput.SizeScatter] = _sizeScatter / Parts;
            inputs[QualityInput.Evidence] = beat.Evidence;
            inputs[QualityInput.MeanEvidence] = _meanEvidence;
            inputs[QualityInput.LowestEvidence] = _lowestEvidence;
            inputs[QualityInput.UsualFit] = beat.Fit < 0 ? Fixed.Limit : history.UsualFit;
            inputs[QualityInput.Score] = beat.Score;
            inputs[QualityInput.MeanConfidence] = history.MeanConfidence;
            inputs[QualityInput.SlowConfidence] = _slowConfidence / Parts;
            inputs[QualityInput.LowestConfidence] = _lowestConfidence;
            inputs[QualityInput.UsualMismatch] = Fixed.Contrast(BeatTemplates.FullLikeness - history.UsualLikeness, BeatTemplates.NeutralMismatch);
            inputs[QualityInput.Snr] = snr;
            inputs[QualityInput.SlowSnr] = _slowSnr / Parts;
            inputs[QualityInput.BestSnr] = _bestSnr / Parts;
            inputs[QualityInput.Irregularity] = history.Rhythm.Irregularity;
            inputs[QualityInput.SettledIrregularity] = history.SettledIrregularity;
            inputs[QualityInput.Surprise] = _surprise / Parts;
            inputs[QualityInput.SizeToSettled] = Fixed.Contrast(history.Thresholds.BeatLevel, history.SettledSize);
            inputs[QualityInput.Experience] = ExperienceGain * memory;
            inputs[QualityInput.Clutter] = history.Clutter / BeatHistory.ClutterDivisor;
            inputs[QualityInput.Mimicry] = Fixed.Contrast(history.Mimicry, BeatHistory.NeutralMimicry);
            inputs[QualityInput.Unrest] = history.Overload.Unrest;
            history.Slicer.Yield();
            int score = history.Classifiers.ScoreQuality(beat, inputs);
            bool isTreacherous = snr < PlainSnr && history.Clutter > MotionClutter && history.Overload.Unrest > MotionUnrest
                && history.Rhythm.Irregularity > Irregular;
            score += isTreacherous ? -Caution : snr >= PlainSnr && (_presence.IsShown || beat.Likeness >= PlainLikeness) ? CleanBenefit : 0;
            return score > 0 ? 100 - BeatHistory.ErrorPercent(score) : BeatHistory.ErrorPercent(score);
        }

        /// <summary>A heart repeats the slow waves around its QRS too, and they are small beside it. Motion does neither.</summary>
        private void DescribeOutline(Candidate beat, int memory, int[] inputs)
        {
            int[] signal = _history.Lobes.Signal;
            short[] outline = _outline;
            int at = (int)(beat.Step - _history.Lobes.Origin) - LobeFinder.DelaySteps + OutlineFirstStep;
            int level = signal[at + OutlineStride];
            int size = beat.Size >> 1;
            int change = 0;
            int sum = 0;
            for (int i = 0; i < OutlinePoints; i++)
            {
                int rise = signal[at + i * OutlineStride] - level;
                int point = (int)((long)Fixed.Limit * rise / (rise < 0 ? size - rise : size + rise));
                change += point < outline[i] ? outline[i] - point : point - outline[i];
                sum += point < 0 ? -point : point;
                outline[i] = (short)point;
            }

            _outlineChange += ((memory == 1 ? Parts * FirstOutlineChange : Parts * (change < Fixed.Limit ? change : Fixed.Limit)) - _outlineChange)
                / (memory < QuickBeats ? 1 : QuickBeats);
            _usualOutlineSize += (Parts / OutlinePoints * sum - _usualOutlineSize) / memory;
            inputs[QualityInput.OutlineChange] = _outlineChange / Parts;
            inputs[QualityInput.OutlineSize] = sum / OutlinePoints;
            inputs[QualityInput.UsualOutlineSize] = _usualOutlineSize / Parts;
        }
    }
}
