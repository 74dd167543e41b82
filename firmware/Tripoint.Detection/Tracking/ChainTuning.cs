namespace Tripoint.Detection
{
    /// <summary>The constants of the chain search, by index. Costs are sixteenths of a nat, and times quarter steps of 2 ms.</summary>
    internal static partial class ChainTuning
    {
        /// <summary>The size of the smallest faint heart worth following, in sixteenths of the noise.</summary>
        public const int Amplitude = 0;

        /// <summary>What a peak costs, whatever its evidence, and what the first of a chain costs besides.</summary>
        public const int PeakCost = 1;
        public const int BirthCost = 2;

        /// <summary>The cost of a beat that left no peak, and of one that starts a new rhythm.</summary>
        public const int MissCost = 3;
        public const int BreakCost = 4;

        /// <summary>No interval costs more than this, so that any rhythm can win. Nor does waiting cost more than the next.</summary>
        public const int MostCost = 5;
        public const int MostOverdueCost = 6;

        /// <summary>How much of an interval's departure from the mean the next one repeats, in sixteenths.</summary>
        public const int Persistence = 7;

        /// <summary>The least spread of intervals that is ever expected, in 256ths of the mean.</summary>
        public const int LeastSpread = 8;

        /// <summary>1 to expect bigeminy, and a pause after an early beat.</summary>
        public const int KnowsPatterns = 9;

        public const int FirstIntervalCost = 10;
        public const int ShortestInterval = 11;
        public const int LongestSilence = 12;

        /// <summary>How many chains are kept.</summary>
        public const int Chains = 13;

        public static short[] Chest() => new short[]
        {
            0, // Amplitude
            -24, // PeakCost
            64, // BirthCost
            80, // MissCost
            300, // BreakCost
            100, // MostCost
            64, // MostOverdueCost
            0, // Persistence
            8, // LeastSpread
            1, // KnowsPatterns
            28, // FirstIntervalCost
            96, // ShortestInterval
            15000, // LongestSilence
            6, // Chains
        };
    }
}
