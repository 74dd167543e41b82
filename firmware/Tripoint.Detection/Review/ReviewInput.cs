namespace Tripoint.Detection
{
    /// <summary>Where each measurement stands among the inputs of the review network.</summary>
    internal static class ReviewInput
    {
        public const int Score = 0;
        public const int LastBeatScore = 1;
        public const int SizeToLastBeat = 2;
        public const int SizeToBeats = 3;
        public const int Unlikeness = 4;
        public const int Irregularity = 5;
        public const int MeanConfidence = 6;
        public const int Experience = 7;
        public const int Waited = 8;
        public const int HalfIntervalSupport = 9;
        public const int NeighbourScore = 10;
        public const int RivalScore = 11;
        public const int RivalDistance = 12;
        public const int SizeToRival = 13;
        public const int SuccessorScore = 14;
        public const int SizeToLargest = 15;
        public const int SizeToSettled = 16;
        public const int SettledIrregularity = 17;
        public const int BeatsToNoise = 18;

        /// <summary>Four intervals follow, each as its length, its lateness, its support, and its lateness by the settled rate.</summary>
        public const int OwnInterval = 19;
        public const int SkippingInterval = 23;
        public const int RivalInterval = 27;
        public const int SuccessorInterval = 31;
        public const int Count = 35;
    }
}
