namespace Tripoint.Detection
{
    /// <summary>The judge that ships: the networks that the fitting tool wrote.</summary>
    internal sealed class FittedJudge : IJudge
    {
        public int Glance(Candidate candidate, int[] inputs) => GlanceNetwork.Score(inputs);

        public int JudgeShape(Candidate candidate, int[] inputs) => ShapeNetwork.Score(inputs);

        public int Review(Candidate candidate, int[] inputs) => ReviewNetwork.Score(inputs);

        public int JudgeQuality(Candidate beat, int[] inputs) => QualityNetwork.Score(inputs);
    }
}
