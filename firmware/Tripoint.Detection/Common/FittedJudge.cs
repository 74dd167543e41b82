namespace Tripoint.Detection
{
    /// <summary>The judge that ships: the networks that the fitting tool wrote.</summary>
    internal sealed class FittedJudge : IJudge
    {
        /// <summary>
        /// Once a rhythm is known, a doubtful beat gets this benefit, and twice it where beats are over 11 times the noise.
        /// A missed beat lowers the thresholds, and so does more harm than a false one.
        /// </summary>
        private const int Benefit = 3;
        private const int CleanBeatsToNoise = 20;

        public int Glance(Candidate candidate, int[] inputs) => GlanceNetwork.Score(inputs);

        public int JudgeShape(Candidate candidate, int[] inputs) => ShapeNetwork.Score(inputs);

        public int Review(Candidate candidate, int[] inputs)
        {
            int score = ReviewNetwork.Score(inputs);
            if (inputs[ReviewInput.Experience] < 5 * BeatHistory.NewIntervals)
            {
                return score;
            }

            return score + (inputs[ReviewInput.BeatsToNoise] > CleanBeatsToNoise ? 2 * Benefit : Benefit);
        }

        public int JudgeQuality(Candidate beat, int[] inputs) => QualityNetwork.Score(inputs);
    }
}
