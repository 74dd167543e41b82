namespace Tripoint.Detection
{
    /// <summary>Where each measurement stands among the inputs of the quality network.</summary>
    internal static class QualityInput
    {
        public const int Score = 0;
        public const int MeanConfidence = 1;
        public const int SlowConfidence = 2;
        public const int LowestConfidence = 3;
        public const int UsualMismatch = 4;
        public const int Snr = 5;
        public const int SlowSnr = 6;
        public const int BestSnr = 7;
        public const int UsualOutlineSize = 8;
        public const int Irregularity = 9;
        public const int SettledIrregularity = 10;
        public const int Surprise = 11;
        public const int SizeToSettled = 12;
        public const int Experience = 13;
        public const int SizeScatter = 14;
        public const int Mismatch = 15;
        public const int Interval = 16;
        public const int IntervalChange = 17;
        public const int OutlineChange = 18;
        public const int OutlineSize = 19;
        public const int Evidence = 20;
        public const int MeanEvidence = 21;
        public const int LowestEvidence = 22;
        public const int UsualFit = 23;
        public const int Clutter = 24;
        public const int Mimicry = 25;
        public const int Unrest = 26;
        public const int Count = 27;
    }
}
