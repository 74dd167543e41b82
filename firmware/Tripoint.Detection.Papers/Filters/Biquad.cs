namespace Tripoint.Detection.Papers.Filters
{
    /// <summary>A second-order Butterworth section. Coefficients are scaled by 2^14, and b2 equals b0.</summary>
    internal sealed class Biquad
    {
        private readonly long _b0;
        private readonly long _b1;
        private readonly long _a1;
        private readonly long _a2;
        private int _in1;
        private int _in2;
        private int _out1;
        private int _out2;

        public Biquad(int b0, int b1, int a1, int a2)
        {
            _b0 = b0;
            _b1 = b1;
            _a1 = a1;
            _a2 = a2;
        }

        public void Clear()
        {
            _in1 = 0;
            _in2 = 0;
            _out1 = 0;
            _out2 = 0;
        }

        public int Filter(int input)
        {
            int output = (int)((_b0 * (input + _in2) + _b1 * _in1 - _a1 * _out1 - _a2 * _out2 + (1 << 13)) >> 14);
            _in2 = _in1;
            _in1 = input;
            _out2 = _out1;
            _out1 = output;
            return output;
        }
    }
}
