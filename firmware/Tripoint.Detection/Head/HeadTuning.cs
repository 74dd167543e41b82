namespace Tripoint.Detection
{
    /// <summary>What the fitting tool chooses for the faint search. Sizes are sixteenths of the noise, and costs of a nat.</summary>
    internal static partial class HeadTuning
    {
        /// <summary>The size of the smallest heart worth following.</summary>
        public const int Amplitude = 0;

        /// <summary>What a peak costs, however large: noise has many.</summary>
        public const int PeakCost = 1;

        /// <summary>The cost of a beat that left no peak, and of one that starts a new rhythm.</summary>
        public const int MissCost = 2;
        public const int BreakCost = 3;

        /// <summary>How much of an interval's departure from the mean the next one repeats, in sixteenths.</summary>
        public const int Persistence = 4;

        /// <summary>The width of the QRS, as the depth of its flanks beside its centre in the second difference, in sixteenths.</summary>
        public const int FlankDepth = 5;
    }
}
