namespace Tripoint.Detection
{
    /// <summary>Where each measurement stands among the inputs of the screen and shape networks.</summary>
    internal static class ShapeInput
    {
        public const int Window = 0;
        public const int LeftCube = 15;
        public const int LeftSteps = 16;
        public const int RightCube = 17;
        public const int RightSteps = 18;
        public const int Mismatch = 19;
        public const int SizeToTemplate = 20;
        public const int TemplateShare = 21;
        public const int SizeToNoise = 22;
        public const int SizeToBeats = 23;
        public const int SinceLikelyBeat = 24;
        public const int Lateness = 25;
        public const int IntervalSupport = 26;
        public const int Irregularity = 27;
        public const int MeanConfidence = 28;
        public const int Experience = 29;
        public const int Clutter = 30;

        /// <summary>The screen sees only the inputs above. The rest are measured if it is in doubt.</summary>
        public const int ScreenCount = 31;

        public const int ScreenScore = 31;
        public const int SizeToBefore = 32;
        public const int SizeToJustBefore = 33;
        public const int SizeToAfter = 34;
        public const int SizeToLikelyBeat = 35;
        public const int LikelyBeatScore = 36;
        public const int UsualMismatch = 37;
        public const int WindowEnergy = 38;
        public const int SettledLateness = 39;
        public const int SizeToSettled = 40;
        public const int SettledIrregularity = 41;
        public const int SkippingSupport = 42;
        public const int Novelty = 43;
        public const int Unrest = 44;
        public const int Outline = 45;
        public const int OutlineLength = 10;
        public const int Count = Outline + OutlineLength;
    }
}
