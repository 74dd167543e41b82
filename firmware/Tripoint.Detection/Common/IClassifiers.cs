namespace Tripoint.Detection
{
    /// <summary>Turns measurements into log-odds, in sixteenths. The fitting tool stands in here to collect examples.</summary>
    internal interface IClassifiers
    {
        /// <summary>Judges every candidate cheaply, from the first part of <see cref="ShapeInput"/>.</summary>
        int Screen(Candidate candidate, int[] inputs);

        /// <summary>Judges a candidate that the glance left in doubt, from all of <see cref="ShapeInput"/>.</summary>
        int ScoreShape(Candidate candidate, int[] inputs);

        /// <summary>Judges a template's match, a lobe or the two together, at a step, from <see cref="PeakInput"/>.</summary>
        int ScorePeak(long step, int[] inputs);

        /// <summary>Judges a peak that the chains leave close, from <see cref="VerdictInput"/>.</summary>
        int ScoreVerdict(long step, int[] inputs);

        /// <summary>Judges whether the last five seconds of beats are all right, from <see cref="QualityInput"/>.</summary>
        int ScoreQuality(Candidate beat, int[] inputs);
    }
}
