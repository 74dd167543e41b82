namespace Tripoint.Detection
{
    /// <summary>Where each measurement stands among the inputs of the verdict network. An interval takes three places.</summary>
    internal static class VerdictInput
    {
        public const int ChainOdds = 0;
        public const int Evidence = 1;
        public const int LobeScore = 2;
        public const int Fit = 3;
        public const int UsualFit = 4;
        public const int SizeToLastBeat = 5;
        public const int SizeToBeats = 6;
        public const int BeatsToNoise = 7;
        public const int LastBeatScore = 8;
        public const int MeanConfidence = 9;
        public const int Irregularity = 10;
        public const int SettledIrregularity = 11;
        public const int Experience = 12;
        public const int Clutter = 13;
        public const int Novelty = 14;
        public const int Unrest = 15;
        public const int Waited = 16;
        public const int HalfIntervalSupport = 17;
        public const int SkippingSupport = 18;
        public const int SettledLateness = 19;
        public const int RivalEvidence = 20;
        public const int SizeToRival = 21;
        public const int SuccessorEvidence = 22;
        public const int SizeToSuccessor = 23;
        public const int RivalDistance = 24;
        public const int OwnInterval = 25;
        public const int RivalInterval = 28;
        public const int SuccessorInterval = 31;
        public const int CouplingLateness = 34;
        public const int TemplateShare = 35;
        public const int Mimicry = 36;
        public const int Count = 37;
    }
}
