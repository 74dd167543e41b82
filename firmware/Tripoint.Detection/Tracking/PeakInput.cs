namespace Tripoint.Detection
{
    /// <summary>Where each measurement stands among the inputs of the peak network.</summary>
    internal static class PeakInput
    {
        public const int Fit = 0;
        public const int SizeToTemplate = 1;
        public const int Audibility = 2;
        public const int TemplateShare = 3;
        public const int WindowToNoise = 4;
        public const int FitToUsual = 5;
        public const int LobeScore = 6;
        public const int LobeDistance = 7;
        public const int LobeToBeats = 8;
        public const int LobeLikeness = 9;
        public const int UsualAudibility = 10;
        public const int UsualShare = 11;
        public const int UsualFit = 12;
        public const int Experience = 13;
        public const int Clutter = 14;
        public const int Novelty = 15;
        public const int Unrest = 16;
        public const int Overdue = 17;
        public const int BeatsToNoise = 18;
        public const int RestToNoise = 19;
        public const int LobeToTemplate = 20;
        public const int Count = 21;
    }
}
