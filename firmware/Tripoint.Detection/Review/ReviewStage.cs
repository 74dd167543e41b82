namespace Tripoint.Detection
{
    /// <summary>
    /// The second judgement of a doubtful candidate. It weighs two stories: that this is a beat and a successor follows it,
    /// or that it is noise and a later rival is the beat that was due.
    /// </summary>
    internal sealed class ReviewStage
    {
        /// <summary>A candidate within 280 ms competes for the same beat.</summary>
        private const int NeighbourSteps = 35;

        private readonly int[] _inputs;
        private readonly BeatHistory _history;
        private readonly IClassifiers _classifiers;

        public ReviewStage(BeatHistory history, IClassifiers classifiers)
        {
            _inputs = history.Meter.Inputs;
            _history = history;
            _classifiers = classifiers;
        }

        /// <summary>Scores the first of the waiting candidates in the light of the others.</summary>
        public int Classify(Candidate[] waiting, int count, long now)
        {
            int[] inputs = _history.Meter.LendInputs();
            BeatHistory history = _history;
            Candidate candidate = waiting[0];
            int interval = history.StepsSinceBeat(candidate.Step);

            inputs[ReviewInput.Score] = candidate.Score;
            inputs[ReviewInput.LastBeatScore] = history.LastScore;
            inputs[ReviewInput.SizeToLastBeat] = Fixed.Contrast(candidate.Size, history.Thresholds.LastBeatSize);
            inputs[ReviewInput.SizeToBeats] = Fixed.Contrast(candidate.Size, history.Thresholds.BeatLevel);
            inputs[ReviewInput.Unlikeness] = Fixed.Contrast(256 - candidate.Likeness, 32);
            inputs[ReviewInput.Irregularity] = history.Rhythm.Irregularity;
            inputs[ReviewInput.MeanConfidence] = history.MeanConfidence;
            inputs[ReviewInput.Experience] = 5 * history.Rhythm.Count;
            inputs[ReviewInput.Waited] = (int)(now - candidate.Step);
            inputs[ReviewInput.HalfIntervalSupport] = history.Rhythm.Support(interval >> 1);
            inputs[ReviewInput.SizeToSettled] = Fixed.Contrast(candidate.Size, history.SettledSize);
            inputs[ReviewInput.SettledIrregularity] = history.SettledIrregularity;
            inputs[ReviewInput.BeatsToNoise] = Fixed.Contrast(history.SettledSize >> 3, history.Thresholds.NoiseLevel);
            DescribeInterval(ReviewInput.OwnInterval, interval);
            DescribeInterval(ReviewInput.SkippingInterval, interval + history.LastInterval);
            DescribeFollowers(waiting, count, interval);
            return _classifiers.Review(candidate, inputs);
        }

        private void DescribeFollowers(Candidate[] waiting, int count, int interval)
        {
            RhythmMemory rhythm = _history.Rhythm;
            Candidate candidate = waiting[0];
            Candidate rival = candidate;
            Candidate successor = candidate;
            int rivalMerit = -Fixed.Limit;
            int successorMerit = -Fixed.Limit;
            int neighbourScore = -Fixed.Limit;
            int largest = 0;
            for (int i = 1; i < count; i++)
            {
                Candidate follower = waiting[i];
                int distance = (int)(follower.Step - candidate.Step);
                int score = follower.Score;
                int merit = score + (rhythm.Support(interval + distance) >> 1) - (distance >> 2);
                if (merit > rivalMerit)
                {
                    rivalMerit = merit;
                    rival = follower;
                }

                merit = score + (rhythm.Support(distance) >> 1);
                if (distance >= Arbiter.RefractorySteps && merit > successorMerit)
                {
                    successorMerit = merit;
                    successor = follower;
                }

                if (distance < NeighbourSteps && score > neighbourScore)
                {
                    neighbourScore = score;
                }

                if (follower.Size > largest)
                {
                    largest = follower.Size;
                }
            }

            int[] inputs = _inputs;
            int rivalDistance = (int)(rival.Step - candidate.Step);
            inputs[ReviewInput.NeighbourScore] = neighbourScore;
            inputs[ReviewInput.SizeToLargest] = Fixed.Contrast(candidate.Size, largest);
            inputs[ReviewInput.RivalScore] = rival == candidate ? -Fixed.Limit : rival.Score;
            inputs[ReviewInput.RivalDistance] = rival == candidate ? Fixed.Limit : Fixed.Contrast(rivalDistance, 35);
            inputs[ReviewInput.SizeToRival] = Fixed.Contrast(candidate.Size, rival.Size);
            inputs[ReviewInput.SuccessorScore] = successor == candidate ? -Fixed.Limit : successor.Score;
            DescribeInterval(ReviewInput.RivalInterval, rival == candidate ? RhythmMemory.LongestSteps : interval + rivalDistance);
            DescribeInterval(
                ReviewInput.SuccessorInterval, successor == candidate ? RhythmMemory.LongestSteps : (int)(successor.Step - candidate.Step));
        }

        private void DescribeInterval(int first, int steps)
        {
            _inputs[first] = RhythmMemory.Length(steps);
            _inputs[first + 1] = RhythmMemory.Lateness(steps, _history.Rhythm.MeanSteps);
            _inputs[first + 2] = _history.Rhythm.Support(steps);
            _inputs[first + 3] = RhythmMemory.Lateness(steps, _history.SettledSteps);
        }
    }
}
