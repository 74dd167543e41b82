namespace Tripoint.Detection
{
    /// <summary>Everything that accepted beats have taught the detector, in one place for the stages that ask.</summary>
    internal sealed class BeatHistory
    {
        /// <summary>No two beats are closer than 192 ms.</summary>
        public const int RefractorySteps = 24;

        /// <summary>Until this many intervals are known, every beat teaches.</summary>
        public const int NewIntervals = 8;

        /// <summary>Under this likeness a lobe is like no template.</summary>
        public const int StrangeLikeness = 208;

        /// <summary>For the networks: what brings clutter within their range, and where the contrasts of the other two are 0.</summary>
        public const int ClutterDivisor = 9;
        public const int NeutralNovelty = 256;
        public const int NeutralMimicry = 800;

        /// <summary>The signal counts as clean from this trust, with beats this many times the noise.</summary>
        private const int CleanConfidence = 80;
        private const int CleanBeatsToNoise = 14;

        /// <summary>A beat teaches from this confidence, or after so many under it.</summary>
        private const int TeachingConfidence = 40;
        private const int StaleBeats = 20;

        /// <summary>In noise, shape and size need this evidence; unless so many beats in a row lack it that they must have changed.</summary>
        private const int TeachingEvidence = 20;
        private const int MostWeakBeats = 8;

        /// <summary>A beat may start a template if its lobe scores this, and no template fits it so well.</summary>
        private const int NewShapeScore = 40;
        private const int NewShapeFit = 80;

        /// <summary>A peak that was turned down counts as a mimic from this evidence.</summary>
        private const int MimicEvidence = -24;
        private const int MimicGain = 4;
        private const int MostMimicry = 8000;

        /// <summary>A strange lobe adds this much clutter if it is as large as the beats, and less if it is smaller.</summary>
        private const int LobeClutter = 16;
        private const int MostClutter = 1024;

        /// <summary>Clutter and mimicry fade by a sixteenth at each beat, rounded up. Heavy clutter halves at a beat 16 times the noise.</summary>
        private const int FadeShift = 4;
        private const int FadeRounding = (1 << FadeShift) - 1;
        private const int HeavyClutter = 64;
        private const int QuietSnrShift = 4;

        /// <summary>Novelty moves by an eighth while fewer intervals than this are known, and then by a 32nd. The first few count as known.</summary>
        private const int FullNovelty = 4096;
        private const int StartingNovelty = FullNovelty / 4;
        private const int YoungNoveltyShift = 3;
        private const int NoveltyShift = 5;
        public const int YoungIntervals = 20;
        private const int FirstIntervals = 3;

        /// <summary>The mean confidence moves by a quarter, and the usual likeness and fit by an eighth. The first beats move them by half.</summary>
        private const int ConfidenceShift = 2;
        private const int ShapeShift = 3;
        private const int StartingFit = 64;

        /// <summary>In noise, what is settled moves a quarter of the way at one beat in 16.</summary>
        private const int DriftMask = 15;
        private const int DriftDivisor = 4;

        /// <summary>A beat overturns those before it at 8 times their size, or an eighth. A ripple is under a quarter of it.</summary>
        private const int OverturningShift = 3;
        private const int RippleShift = 2;

        /// <summary>The two constants of a rational curve that follows the logistic one: 50 % at a score of 0, and 5 % at 48.</summary>
        private const int ErrorScale = 14000;
        private const int ErrorWidth = 280;

        public readonly Slicer Slicer = new Slicer();
        public readonly LobeFinder Lobes;
        public readonly IClassifiers Classifiers;

        /// <summary>The lobe or beat in hand. Those that wait are in the <see cref="PeakLog"/>, and are measured again.</summary>
        public readonly Candidate Candidate = new Candidate();

        public readonly ComplexMeter Meter;
        public readonly AdaptiveThresholds Thresholds = new AdaptiveThresholds();
        public readonly BeatTemplates Templates;
        public readonly OverloadWatch Overload = new OverloadWatch();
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

        /// <summary>Their mean fit in the whitened signal, where that was searched, 0 to 127.</summary>
        public int UsualFit;

        /// <summary>The usual interval, irregularity and size when the signal was last clean. Noise drags these along only slowly.</summary>
        public int SettledSteps;
        public int SettledIrregularity;
        public int SettledSize;

        /// <summary>How many of the last 16 beats or so came with a large lobe that is like no template, in sixteenths.</summary>
        public int Clutter;

        /// <summary>The evidence of the peaks turned down in the last 16 beats or so, added up: how well this noise mimics beats.</summary>
        public int Mimicry;

        /// <summary>The share of beats in a clean signal that are like no template, of 4096.</summary>
        public int Novelty;

        /// <summary>The interval that ended at the last beat, in case that beat was false.</summary>
        public int LastInterval;

        /// <summary>The doubt of the candidates turned down since the last beat.</summary>
        private int _missedPercent;
        private int _unsureBeats;
        private int _weakBeats;
        private int _noisyBeats;

        public BeatHistory(LobeFinder lobes, IClassifiers classifiers)
        {
            Lobes = lobes;
            Classifiers = classifiers;
            Meter = new ComplexMeter(lobes);
            Templates = new BeatTemplates(Meter);
        }

        /// <summary>Measures the lobe at a step, unless that has just been done.</summary>
        public void Measure(Candidate candidate, long step)
        {
            if (!Meter.Holds(step))
            {
                candidate.Step = step;
                Meter.MeasureThreePoints(candidate);
                Templates.Compare(candidate, Meter.Inputs);
            }
        }

        /// <summary>Stands in for the measurements of a beat that had no lobe.</summary>
        public void AssumeUsual(Candidate beat, long step)
        {
            beat.Step = step;
            beat.Size = Thresholds.BeatLevel;
            beat.Likeness = 0;
            beat.SizeToTemplate = 0;
            Meter.LendInputs();
        }

        /// <summary>The chance, in percent, that a decision with this score is wrong.</summary>
        public static int ErrorPercent(int score) => ErrorScale / (ErrorWidth + score * score);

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
            UsualFit = StartingFit;
            Meter.LendInputs();
            SettledSteps = RhythmMemory.StartSteps;
            SettledIrregularity = Rhythm.Irregularity;
            SettledSize = 0;
            Clutter = 0;
            Mimicry = 0;
            _weakBeats = 0;
            Overload.Unrest = 0;
            Novelty = StartingNovelty;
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
            && (beat.Size >> OverturningShift > Thresholds.BeatLevel || beat.Size < Thresholds.BeatLevel >> OverturningShift);

        /// <summary>Whether a lobe in a pause is far under the beats and no more than the noise. That must never fill it.</summary>
        public bool IsRipple(Candidate lobe) =>
            lobe.Size < Thresholds.BeatLevel >> RippleShift && lobe.Size >> AdaptiveThresholds.SnrShift < Thresholds.NoiseLevel
            && Rhythm.Count >= NewIntervals && StepsSinceBeat(lobe.Step) > Rhythm.MeanSteps;

        public void NoteLobe(Candidate lobe)
        {
            if (lobe.Likeness < StrangeLikeness && Clutter < MostClutter)
            {
                Clutter += lobe.Size >= Thresholds.BeatLevel ? LobeClutter : lobe.Size / (Thresholds.BeatLevel / LobeClutter + 1);
            }
        }

        public void Reject(int score, int evidence)
        {
            Mimicry += evidence > MimicEvidence && Mimicry < MostMimicry ? MimicGain * (evidence - MimicEvidence) : 0;
            if (_missedPercent < 100)
            {
                _missedPercent += ErrorPercent(score);
            }
        }

        public void Accept(Candidate beat, int peakTicks)
        {
            int errorPercent = ErrorPercent(beat.Score) + _missedPercent;
            int confidence = errorPercent < 50 ? 100 - 2 * errorPercent : 0;
            int steps = StepsSinceBeat(beat.Step);
            MeanConfidence += (confidence - MeanConfidence + 1) >> (Rhythm.Count < 2 ? 1 : ConfidenceShift);
            UsualLikeness += (beat.Likeness - UsualLikeness) >> (Rhythm.Count < FirstIntervals + 1 ? 1 : ShapeShift);
            UsualFit += beat.Fit < 0 ? 0 : beat.Fit - UsualFit >> ShapeShift;
            bool isNew = Rhythm.Count < NewIntervals;
            _weakBeats = beat.Fit < 0 || beat.Evidence >= TeachingEvidence ? 0 : _weakBeats + 1;
            bool mayTeach = beat.LobeScore != PeakLog.NoLobe && (isNew || _weakBeats == 0 || _weakBeats > MostWeakBeats);
            if (mayTeach)
            {
                Thresholds.LearnBeat(beat);
            }
            else
            {
                Thresholds.KeepUp();
            }

            // What a doubtful beat would teach is too often noise, unless nothing is known yet,
            // or the doubt has gone on so long that what is known must be out of date.
            _unsureBeats = confidence >= TeachingConfidence ? 0 : Fixed.Clamp(_unsureBeats + 1, 0, StaleBeats);
            if (isNew || _unsureBeats == 0 || _unsureBeats == StaleBeats)
            {
                if (mayTeach)
                {
                    Slicer.Yield();
                    Templates.Learn(beat, peakTicks, steps, isNew || (beat.LobeScore >= NewShapeScore && beat.Fit < NewShapeFit));
                    Slicer.Yield();
                }

                if (steps < RhythmMemory.LongestSteps)
                {
                    Rhythm.Learn(steps);
                }
            }

            // The clutter of a burst is soon forgotten once the signal is quiet.
            if (Clutter + Mimicry > 0)
            {
                Clutter -= Clutter + FadeRounding >> (Clutter > HeavyClutter && beat.Size >> QuietSnrShift > Thresholds.NoiseLevel ? 1 : FadeShift);
                Mimicry -= Mimicry + FadeRounding >> FadeShift;
            }

            Settle(beat, isNew || (MeanConfidence >= CleanConfidence && Thresholds.BeatLevel / CleanBeatsToNoise > Thresholds.NoiseLevel));
            LastInterval = steps;
            LastStep = beat.Step;
            LastScore = beat.Score;
            RefractoryEnd = beat.Step + RefractorySteps;
            IsUnbroken = true;
            _missedPercent = 0;
        }

        private void Settle(Candidate beat, bool isClean)
        {
            if (isClean)
            {
                SettledSteps = Rhythm.MeanSteps;
                SettledIrregularity = Rhythm.Irregularity;
                SettledSize = Thresholds.BeatLevel;
                Novelty += (beat.Likeness < StrangeLikeness && Rhythm.Count > FirstIntervals ? FullNovelty : 0) - Novelty
                    >> (Rhythm.Count < YoungIntervals ? YoungNoveltyShift : NoveltyShift);
            }
            else if ((++_noisyBeats & DriftMask) == 0)
            {
                SettledSteps += (Rhythm.MeanSteps - SettledSteps) / DriftDivisor;
                SettledIrregularity += (Rhythm.Irregularity - SettledIrregularity) / DriftDivisor;
                SettledSize += (Thresholds.BeatLevel - SettledSize) / DriftDivisor;
            }
        }
    }
}
