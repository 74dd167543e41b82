namespace Tripoint.Detection
{
    /// <summary>Turns measurements into log-odds, in sixteenths. The fitting tool stands in here to collect examples.</summary>
    internal interface IClassifiers
    {
        /// <summary>Judges every candidate cheaply, from the first part of <see cref="ShapeInput"/>.</summary>
        int Screen(Candidate candidate, int[] inputs);

        /// <summary>Judges a candidate that the glance left in doubt, from all of <see cref="ShapeInput"/>.</summary>
        int ScoreShape(Candidate candidate, int[] inputs);

        /// <summary>Judges a doubtful candidate again, knowing what came after it, from <see cref="ReviewInput"/>.</summary>
        int Review(Candidate candidate, int[] inputs);

        /// <summary>Judges whether the last five seconds of beats are all right, from <see cref="QualityInput"/>.</summary>
        int ScoreQuality(Candidate beat, int[] inputs);
    }
}
