namespace Tripoint.Detection
{
    /// <summary>The few pieces of arithmetic that the stages share.</summary>
    internal static class Fixed
    {
        /// <summary>Every input of a network, and every score, lies within plus or minus this.</summary>
        public const int Limit = 127;

        /// <summary>
        /// Compares two sizes from 0 to 2^30, whatever their unit: 0 when equal, 42 at twice, -42 at half.
        /// It serves as a bounded logarithm of their ratio, for one division.
        /// </summary>
        public static int Contrast(int size, int reference) => (int)((long)(size - reference) * Limit / (size + reference + 1));

        public static int Clamp(int value, int low, int high)
        {
            if (value < low)
            {
                return low;
            }

            return value > high ? high : value;
        }
    }
}
