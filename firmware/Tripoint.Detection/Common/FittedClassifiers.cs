namespace Tripoint.Detection
{
    /// <summary>The classifiers that ship: the networks that the fitting tool wrote.</summary>
    internal sealed class FittedClassifiers : IClassifiers
    {
        /// <summary>
        /// Once a rhythm is known, a doubtful beat gets this benefit, and twice it where beats are over 11 times the noise.
        /// A missed beat lowers the thresholds, and so does more harm than a false one.
        /// </summary>
        private const int Benefit = 3;
        private const int CleanBeatsToNoise = 20;

        public int Screen(Candidate candidate, int[] inputs) => ScreenNetwork.Score(inputs);

        public int ScoreShape(Candidate candidate, int[] inputs) => ShapeNetwork.Score(inputs);

        public int Review(Candidate candidate, int[] inputs)
        {
            int score = ReviewNetwork.Score(inputs);
            if (inputs[ReviewInput.Experience] < 5 * BeatHistory.NewIntervals)
            {
                return score;
            }

            return score + (inputs[ReviewInput.BeatsToNoise] > CleanBeatsToNoise ? 2 * Benefit : Benefit);
        }

        public int ScoreQuality(Candidate beat, int[] inputs) => QualityNetwork.Score(inputs);
    }
}
