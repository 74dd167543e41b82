namespace Tripoint.Detection
{
    /// <summary>Everything that accepted beats have taught the detector, in one place for the stages that ask.</summary>
    internal sealed class BeatHistory
    {
        /// <summary>Until this many intervals are known, every beat teaches.</summary>
        public const int NewIntervals = 8;

        /// <summary>After that a beat needs this trust to teach, unless so many in a row have lacked it.</summary>
        private const int TeachingConfidence = 40;
        private const int StaleBeats = 6;

        /// <summary>The signal counts as clean from this trust, with beats this many times the noise.</summary>
        private const int CleanConfidence = 80;
        private const int CleanBeatsToNoise = 14;

        public readonly Slicer Slicer = new Slicer();
        public readonly ComplexMeter Meter;
        public readonly AdaptiveThresholds Thresholds = new AdaptiveThresholds();
        public readonly BeatTemplates Templates;
        public readonly RhythmMemory Rhythm = new RhythmMemory();

        /// <summary>The step and score of the last beat.</summary>
        public long LastStep;
        public int LastScore;

        /// <summary>The first step at which another beat can come.</summary>
        public long RefractoryEnd;

        /// <summary>False until the first beat after a start or a gap.</summary>
        public bool IsUnbroken;

        /// <summary>How sure recent decisions were, 0 to 100. Every close decision lowers it, whichever way it went.</summary>
        public int MeanConfidence;

        /// <summary>The mean likeness of recent beats to their templates, 0 to 256.</summary>
        public int UsualLikeness;

        /// <summary>The usual interval, irregularity and size when the signal was last clean. Noise drags these along only slowly.</summary>
        public int SettledSteps;
        public int SettledIrregularity;
        public int SettledSize;

        /// <summary>The interval that ended at the last beat, in case that beat was false.</summary>
        public int LastInterval;

        /// <summary>The doubt of the candidates turned down since the last beat.</summary>
        private int _missedPercent;
        private int _unsureBeats;
        private int _noisyBeats;

        public BeatHistory(ComplexMeter meter)
        {
            Meter = meter;
            Templates = new BeatTemplates(meter);
        }

        /// <summary>The chance, in percent, that a decision with this score is wrong: a fit to the logistic curve.</summary>
        public static int ErrorPercent(int score) => 14000 / (280 + score * score);

        public void Forget()
        {
            Thresholds.Forget();
            Templates.Forget();
            Rhythm.Forget();
            LastInterval = RhythmMemory.LongestSteps;
            LastScore = 0;
            Break();
            MeanConfidence = 0;
            UsualLikeness = 0;
            SettledSteps = RhythmMemory.StartSteps;
            SettledIrregularity = Rhythm.Irregularity;
            SettledSize = 0;
            _missedPercent = 0;
        }

        /// <summary>Marks a gap: the next beat has none before it.</summary>
        public void Break()
        {
            IsUnbroken = false;
            RefractoryEnd = long.MinValue;
        }

        /// <summary>Steps since the last beat, or the longest interval where there is none.</summary>
        public int StepsSinceBeat(long step) =>
            IsUnbroken && step - LastStep < RhythmMemory.LongestSteps ? (int)(step - LastStep) : RhythmMemory.LongestSteps;

        /// <summary>Whether a beat is so unlike the few before it, eight times in size, that those must have been artefacts or noise.</summary>
        public bool IsOverturnedBy(Candidate beat) => Thresholds.BeatLevel > 0
            && (beat.Size >> 3 > Thresholds.BeatLevel || beat.Size < Thresholds.BeatLevel >> 3);

        public void Reject(int score)
        {
            if (_missedPercent < 100)
            {
                _missedPercent += ErrorPercent(score);
            }
        }

        public void Accept(Candidate beat)
        {
            int errorPercent = ErrorPercent(beat.Score) + _missedPercent;
            int confidence = errorPercent < 50 ? 100 - 2 * errorPercent : 0;
            int steps = StepsSinceBeat(beat.Step);
            MeanConfidence += (confidence - MeanConfidence + 1) >> (Rhythm.Count < 2 ? 1 : 2);
            UsualLikeness += (beat.Likeness - UsualLikeness) >> (Rhythm.Count < 4 ? 1 : 3);
            Thresholds.LearnBeat(beat);

            // What a doubtful beat would teach is too often noise, unless nothing is known yet,
            // or the doubt has gone on so long that what is known must be out of date.
            bool isNew = Rhythm.Count < NewIntervals;
            _unsureBeats = confidence >= TeachingConfidence ? 0 : Fixed.Clamp(_unsureBeats + 1, 0, StaleBeats);
            if (isNew || _unsureBeats == 0 || _unsureBeats == StaleBeats)
            {
                Templates.Learn(beat);
                if (steps < RhythmMemory.LongestSteps)
                {
                    Rhythm.Learn(steps);
                }
            }

            Settle(isNew || (MeanConfidence >= CleanConfidence && Thresholds.BeatLevel / CleanBeatsToNoise > Thresholds.NoiseLevel));
            LastInterval = steps;
            LastStep = beat.Step;
            LastScore = beat.Score;
            RefractoryEnd = beat.Step + Arbiter.RefractorySteps;
            IsUnbroken = true;
            _missedPercent = 0;
        }

        private void Settle(bool isClean)
        {
            if (isClean)
            {
                SettledSteps = Rhythm.MeanSteps;
                SettledIrregularity = Rhythm.Irregularity;
                SettledSize = Thresholds.BeatLevel;
            }
            else if ((++_noisyBeats & 15) == 0)
            {
                SettledSteps += (Rhythm.MeanSteps - SettledSteps) / 4;
                SettledIrregularity += (Rhythm.Irregularity - SettledIrregularity) / 4;
                SettledSize += (Thresholds.BeatLevel - SettledSize) / 4;
            }
        }
    }
}
