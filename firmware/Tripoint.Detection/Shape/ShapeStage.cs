namespace Tripoint.Detection
{
    /// <summary>The first judgement of a lobe: its three points, its likeness to learned beats, its size and its timing.</summary>
    internal sealed class ShapeStage
    {
        /// <summary>Between these scores, odds of 9 % and 98 %, screening is not enough.</summary>
        private const int PlainNoiseScore = -37;
        private const int PlainBeatScore = 60;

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
            inputs[ShapeInput.SizeToNoise] = Fixed.Contrast(size >> 3, thresholds.NoiseLevel);
            inputs[ShapeInput.SizeToBeats] = Fixed.Contrast(size, thresholds.BeatLevel);
            inputs[ShapeInput.SinceLikelyBeat] = RhythmMemory.Length(steps);
            inputs[ShapeInput.Lateness] = RhythmMemory.Lateness(steps, rhythm.MeanSteps);
            inputs[ShapeInput.IntervalSupport] = rhythm.Support(steps);
            inputs[ShapeInput.Irregularity] = rhythm.Irregularity;
            inputs[ShapeInput.MeanConfidence] = history.MeanConfidence;
            inputs[ShapeInput.Experience] = 5 * rhythm.Count;
            inputs[ShapeInput.Clutter] = history.Clutter / 9;
            history.NoteLobe(candidate);

            // Most lobes are plainly a beat or plainly not, and a small network tells which.
            // One that is large and stands clear of the noise is never dismissed so lightly: it may be a new kind of beat.
            int score = _history.Classifiers.Screen(candidate, inputs);
            if (score < PlainBeatScore
                && (score > PlainNoiseScore || (inputs[ShapeInput.SizeToNoise] > 0 && inputs[ShapeInput.SizeToBeats] > -64)))
            {
                inputs[ShapeInput.ScreenScore] = score;
                history.Slicer.Yield();
                score = LookCloser(candidate, centre, steps);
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

        private int LookCloser(Candidate candidate, int centre, int steps)
        {
            int[] inputs = _history.Meter.Inputs;
            _history.Meter.MeasureSurroundings(centre, candidate.Size, inputs);
            _history.Slicer.Yield();
            _history.Meter.MeasureOutline(centre, candidate, inputs);
            inputs[ShapeInput.SizeToLikelyBeat] = Fixed.Contrast(candidate.Size, _likelySize);
            inputs[ShapeInput.LikelyBeatScore] = _likelyScore;
            inputs[ShapeInput.UsualUnlikeness] = Fixed.Contrast(256 - _history.UsualLikeness, 32);
            inputs[ShapeInput.WindowEnergy] = Fixed.Contrast(_history.Meter.Energy, 16384);
            inputs[ShapeInput.SettledLateness] = RhythmMemory.Lateness(steps, _history.SettledSteps);
            inputs[ShapeInput.SizeToSettled] = Fixed.Contrast(candidate.Size, _history.SettledSize);
            inputs[ShapeInput.SettledIrregularity] = _history.SettledIrregularity;
            inputs[ShapeInput.Novelty] = Fixed.Contrast(_history.Novelty, 256);
            inputs[ShapeInput.Unrest] = _history.Overload.Unrest;
            inputs[ShapeInput.SkippingSupport] = _history.Rhythm.Support(steps + _likelyInterval);
            _history.Slicer.Yield();
            return _history.Classifiers.ScoreShape(candidate, inputs);
        }
    }
}
