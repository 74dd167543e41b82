namespace Tripoint.Hal
{
    /// <summary>Numbers as text. The core library's own way would keep a culture on the heap for good.</summary>
    internal static class Digits
    {
        /// <summary>For a value that is not negative.</summary>
        public static string Of(long value)
        {
            char[] digits = new char[19];
            int first = digits.Length;
            do
            {
                digits[--first] = (char)('0' + value % 10);
                value /= 10;
            }
            while (value > 0);
            return new string(digits, first, digits.Length - first);
        }

        public static string Hex(int oneByte) => new string(new[] { HexDigit(oneByte >> 4), HexDigit(oneByte & 15) });

        private static char HexDigit(int value) => (char)(value < 10 ? '0' + value : 'A' + value - 10);
    }
}
