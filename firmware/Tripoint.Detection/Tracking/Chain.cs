namespace Tripoint.Detection
{
    /// <summary>
    /// Where each part of a chain stands in its row of <see cref="ChainSearch.Rows"/>. An object for each chain would take three
    /// times the heap. Times are 2 ms.
    /// </summary>
    internal static class Chain
    {
        /// <summary>The time of its last peak.</summary>
        public const int Time = 0;

        /// <summary>Its log-odds against noise alone, in sixteenths.</summary>
        public const int Score = 1;

        /// <summary>The mean size of its faint peaks, negative if they point down.</summary>
        public const int Amplitude = 2;

        /// <summary>The mean interval, or 0 for a chain of one peak; and the last two.</summary>
        public const int Mean = 3;
        public const int LastInterval = 4;
        public const int EarlierInterval = 5;

        /// <summary>The usual error of the expected interval, in sixteenths.</summary>
        public const int Spread = 6;

        /// <summary>The number of its last peak. Bit n of its path is set if the nth peak before that is a beat.</summary>
        public const int LastPeak = 7;
        public const int Path = 8;

        /// <summary>The same bits, set where beats were missed just before that peak.</summary>
        public const int Misses = 9;

        public const int RowLength = 10;
    }
}
