namespace Tripoint.Detection
{
    /// <summary>Turns measurements into log-odds, in sixteenths. The fitting tool stands in here to collect examples.</summary>
    internal interface IJudge
    {
        /// <summary>Judges every candidate cheaply, from the first part of <see cref="ShapeInput"/>.</summary>
        int Glance(Candidate candidate, int[] inputs);

        /// <summary>Judges a candidate that the glance left in doubt, from all of <see cref="ShapeInput"/>.</summary>
        int JudgeShape(Candidate candidate, int[] inputs);

        /// <summary>Judges a doubtful candidate again, knowing what came after it, from <see cref="ReviewInput"/>.</summary>
        int Review(Candidate candidate, int[] inputs);

        /// <summary>Judges whether the last five seconds of beats are all right, from <see cref="QualityInput"/>.</summary>
        int JudgeQuality(Candidate beat, int[] inputs);
    }
}
