namespace Tripoint.Detection
{
    /// <summary>The first judgement of a lobe: its three points, its likeness to learned beats, its size and its timing.</summary>
    internal sealed class ShapeStage
    {
        /// <summary>Between these scores, odds of 9 % and 98 %, screening is not enough.</summary>
        private const int PlainNoiseScore = -37;
        private const int PlainBeatScore = 60;

        /// <summary>A lobe is large from this contrast with the beats: a third of their size.</summary>
        private const int LargeContrast = -64;

        /// <summary>The window's energy at which its contrast is 0: that of four points as high as the centre.</summary>
        private const int NeutralEnergy = 4 * ComplexMeter.Centre * ComplexMeter.Centre;

        private readonly BeatHistory _history;

        // The last candidate that looked like a beat. It may still await its verdict, so the history cannot be asked.
        private long _likelyStep;
        private int _likelyInterval;
        private int _likelySize;
        private int _likelyScore;

        public ShapeStage(BeatHistory history)
        {
            _history = history;
        }

        public void Restart(long step)
        {
            _likelyStep = step - RhythmMemory.LongestSteps;
            _likelyInterval = RhythmMemory.LongestSteps;
            _likelySize = 0;
            _likelyScore = 0;
        }

        /// <summary>Gives the candidate, whose lobe is at index <paramref name="centre"/>, its score.</summary>
        public void Classify(Candidate candidate, long step, int centre)
        {
            _history.Measure(candidate, step);
            _history.Slicer.Yield();
            int[] inputs = _history.Meter.Inputs;
            BeatHistory history = _history;
            AdaptiveThresholds thresholds = history.Thresholds;
            RhythmMemory rhythm = history.Rhythm;
            int size = candidate.Size;
            long since = candidate.Step - _likelyStep;
            int steps = since < RhythmMemory.LongestSteps ? (int)since : RhythmMemory.LongestSteps;

            thresholds.LearnNoise(_history.Meter.SampleNoise(centre));
            inputs[ShapeInput.SizeToNoise] = Fixed.Contrast(size >> AdaptiveThresholds.SnrShift, thresholds.NoiseLevel);
            inputs[ShapeInput.SizeToBeats] = Fixed.Contrast(size, thresholds.BeatLevel);
            inputs[ShapeInput.SinceLikelyBeat] = RhythmMemory.Length(steps);
            inputs[ShapeInput.Lateness] = RhythmMemory.Lateness(steps, rhythm.MeanSteps);
            inputs[ShapeInput.IntervalSupport] = rhythm.Support(steps);
            inputs[ShapeInput.Irregularity] = rhythm.Irregularity;
            inputs[ShapeInput.MeanConfidence] = history.MeanConfidence;
            inputs[ShapeInput.Experience] = RhythmMemory.ExperienceGain * rhythm.Count;
            inputs[ShapeInput.Clutter] = history.Clutter / BeatHistory.ClutterDivisor;
            history.NoteLobe(candidate);

            // Most lobes are plainly a beat or plainly not, and a small network tells which.
            // One that is large and stands clear of the noise is never dismissed so lightly: it may be a new kind of beat.
            int score = _history.Classifiers.Screen(candidate, inputs);
            if (score < PlainBeatScore
                && (score > PlainNoiseScore || (inputs[ShapeInput.SizeToNoise] > 0 && inputs[ShapeInput.SizeToBeats] > LargeContrast)))
            {
                inputs[ShapeInput.ScreenScore] = score;
                history.Slicer.Yield();
                score = ScoreShape(candidate, centre, steps);
            }

            candidate.Score = score;
            if (score > 0)
            {
                _likelyStep = candidate.Step;
                _likelyInterval = steps;
                _likelySize = size;
                _likelyScore = score;
            }
        }

        private int ScoreShape(Candidate candidate, int centre, int steps)
        {
            int[] inputs = _history.Meter.Inputs;
            _history.Meter.MeasureSurroundings(centre, candidate.Size, inputs);
            _history.Slicer.Yield();
            _history.Meter.MeasureOutline(centre, candidate, inputs);
            inputs[ShapeInput.SizeToLikelyBeat] = Fixed.Contrast(candidate.Size, _likelySize);
            inputs[ShapeInput.LikelyBeatScore] = _likelyScore;
            inputs[ShapeInput.UsualMismatch] = Fixed.Contrast(BeatTemplates.FullLikeness - _history.UsualLikeness, BeatTemplates.NeutralMismatch);
            inputs[ShapeInput.WindowEnergy] = Fixed.Contrast(_history.Meter.Energy, NeutralEnergy);
            inputs[ShapeInput.SettledLateness] = RhythmMemory.Lateness(steps, _history.SettledSteps);
            inputs[ShapeInput.SizeToSettled] = Fixed.Contrast(candidate.Size, _history.SettledSize);
            inputs[ShapeInput.SettledIrregularity] = _history.SettledIrregularity;
            inputs[ShapeInput.Novelty] = Fixed.Contrast(_history.Novelty, BeatHistory.NeutralNovelty);
            inputs[ShapeInput.Unrest] = _history.Overload.Unrest;
            inputs[ShapeInput.SkippingSupport] = _history.Rhythm.Support(steps + _likelyInterval);
            _history.Slicer.Yield();
            return _history.Classifiers.ScoreShape(candidate, inputs);
        }
    }
}
