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

        private readonly HeartPresence _presence = new HeartPresence();
        private readonly short[] _outline = new short[OutlinePoints];
        private readonly BeatHistory _history;

        // Running means, in sixteenths.
        private int _slowConfidence;
        private int _slowSnr;
        private int _bestSnr;
        private int _steadiness;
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
            int snr = Fixed.Contrast(history.Thresholds.BeatLevel >> 3, history.Thresholds.NoiseLevel);
            int memory = _beats < 16 ? ++_beats : 16;
            _slowConfidence += (16 * confidence - _slowConfidence) / memory;
            _slowSnr += (16 * snr - _slowSnr) / memory;

            // The best SNR fades over some minutes. The first few beats say too little to set it.
            _bestSnr = _slowSnr > _bestSnr || memory < 16 ? _slowSnr : _bestSnr - 1;
            _lowestConfidence = confidence < _lowestConfidence + 4 || memory == 1 ? confidence : _lowestConfidence + 4;
            _meanEvidence += (beat.Evidence - _meanEvidence) / (memory < 4 ? memory : 4);
            _lowestEvidence = beat.Evidence < _lowestEvidence + 8 || memory == 1 ? beat.Evidence : _lowestEvidence + 8;

            // The first beat of each shape is like nothing, and drags the usual likeness down for a while.
            bool keepsShape = history.UsualLikeness >= PlainLikeness || (beat.Likeness >= PlainLikeness && memory > 4 && history.Rhythm.Count < 20);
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
            _surprise += (16 * (Fixed.Limit - history.Rhythm.Support(history.LastInterval)) - _surprise) >> 2;
            int oddness = beat.SizeToTemplate < 0 ? -beat.SizeToTemplate : beat.SizeToTemplate;
            _sizeScatter += ((memory == 1 ? 0 : 64 * (oddness < 31 ? oddness : 31)) - _sizeScatter) / memory;

            inputs[QualityInput.Unlikeness] = Fixed.Limit * (224 - beat.Likeness) / (288 - beat.Likeness);
            inputs[QualityInput.Interval] = RhythmMemory.Length(history.LastInterval);
            inputs[QualityInput.IntervalChange] = RhythmMemory.Lateness(history.LastInterval, _lastInterval);
            inputs[QualityInput.SizeScatter] = _sizeScatter / 16;
            inputs[QualityInput.Evidence] = beat.Evidence;
            inputs[QualityInput.MeanEvidence] = _meanEvidence;
            inputs[QualityInput.LowestEvidence] = _lowestEvidence;
            inputs[QualityInput.UsualFit] = beat.Fit < 0 ? Fixed.Limit : history.UsualFit;
            inputs[QualityInput.Score] = beat.Score;
            inputs[QualityInput.MeanConfidence] = history.MeanConfidence;
            inputs[QualityInput.SlowConfidence] = _slowConfidence / 16;
            inputs[QualityInput.LowestConfidence] = _lowestConfidence;
            inputs[QualityInput.UsualUnlikeness] = Fixed.Contrast(256 - history.UsualLikeness, 32);
            inputs[QualityInput.Snr] = snr;
            inputs[QualityInput.SlowSnr] = _slowSnr / 16;
            inputs[QualityInput.BestSnr] = _bestSnr / 16;
            inputs[QualityInput.Irregularity] = history.Rhythm.Irregularity;
            inputs[QualityInput.SettledIrregularity] = history.SettledIrregularity;
            inputs[QualityInput.Surprise] = _surprise / 16;
            inputs[QualityInput.SizeToSettled] = Fixed.Contrast(history.Thresholds.BeatLevel, history.SettledSize);
            inputs[QualityInput.Experience] = 7 * memory;
            inputs[QualityInput.Clutter] = history.Clutter / 9;
            inputs[QualityInput.Mimicry] = Fixed.Contrast(history.Mimicry, 800);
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

            _outlineChange += ((memory == 1 ? 512 : 16 * (change < 127 ? change : 127)) - _outlineChange) / (memory < 4 ? 1 : 4);
            _steadiness += (4 * sum - _steadiness) / memory;
            inputs[QualityInput.OutlineChange] = _outlineChange / 16;
            inputs[QualityInput.OutlineSize] = sum / OutlinePoints;
            inputs[QualityInput.Steadiness] = _steadiness / 16;
        }
    }
}
