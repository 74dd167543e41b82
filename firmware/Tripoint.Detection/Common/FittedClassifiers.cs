namespace Tripoint.Detection
{
    /// <summary>The classifiers that ship: the networks that the fitting tool wrote.</summary>
    internal sealed class FittedClassifiers : IClassifiers
    {
        public int Screen(Candidate candidate, int[] inputs) => ScreenNetwork.Score(inputs);

        public int ScoreShape(Candidate candidate, int[] inputs) => ShapeNetwork.Score(inputs);

        public int ScorePeak(long step, int[] inputs) => PeakNetwork.Score(inputs);

        public int ScoreVerdict(long step, int[] inputs) => VerdictNetwork.Score(inputs);

        public int ScoreQuality(Candidate beat, int[] inputs) => QualityNetwork.Score(inputs);
    }
}
