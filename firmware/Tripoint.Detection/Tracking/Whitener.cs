namespace Tripoint.Detection
{
    /// <summary>
    /// Flattens the noise, whatever its kind: a difference, less what the two differences before it predict.
    /// Electrode motion lies below the QRS and muscle above it, so no fixed band would do.
    /// </summary>
    internal sealed class Whitener
    {
        /// <summary>The values that the filter needs ahead of its first output.</summary>
        public const int LeadSteps = 3;

        /// <summary>A weight of 1.</summary>
        public const int WeightBits = 8;
        public const int One = 1 << WeightBits;

        /// <summary>Each lesson forgets one part in so many, which makes a memory of 3 s, or of 4 s for a faint heart.</summary>
        private const int Memory = 12;
        private const int FaintMemory = 9;

        /// <summary>It learns from one step in so many.</summary>
        private const int Stride = 6;

        /// <summary>So much weaker a white noise is always assumed, so that no band is ever raised without bound.</summary>
        private const int WhiteDivisor = 40;

        /// <summary>The second weight of a noise that just begins to ring.</summary>
        private const int Ringing = 76;

        /// <summary>The weights of the last difference and of the one before, of 256. They lie within ±512 and ±256.</summary>
        public int First;
        public int Second;

        // Fading sums over triples of differences, in terms of the middle one and the outer two's sum and difference. Within 2^59.
        private long _middleEnergy;
        private long _sumEnergy;
        private long _differenceEnergy;
        private long _product;

        public void Forget()
        {
            _middleEnergy = 0;
            _sumEnergy = 0;
            _differenceEnergy = 0;
            _product = 0;
        }

        /// <summary>Follows a stretch of signal by Burg's method. For a faint heart, each difference spans two steps.</summary>
        public void Learn(int[] signal, int from, int to, bool isFaint)
        {
            int lag = isFaint ? 2 : 1;
            int memory = isFaint ? FaintMemory : Memory;
            long middleEnergy = _middleEnergy - _middleEnergy / memory;
            long sumEnergy = _sumEnergy - _sumEnergy / memory;
            long differenceEnergy = _differenceEnergy - _differenceEnergy / memory;
            long product = _product - _product / memory;
            for (int at = from; at < to; at += Stride)
            {
                long middle = signal[at - lag] - signal[at - 2 * lag] >> 3;
                long sum = (signal[at] - signal[at - 3 * lag] >> 3) - middle;
                long difference = (signal[at] - signal[at - lag] >> 2) - sum;
                middleEnergy += middle * middle;
                sumEnergy += sum * sum;
                differenceEnergy += difference * difference;
                product += sum * middle;
            }

            _middleEnergy = middleEnergy;
            _sumEnergy = sumEnergy;
            _differenceEnergy = differenceEnergy;
            _product = product;

            // The first reflection coefficient, and then the second, from what the first leaves unexplained.
            long floor = middleEnergy / WhiteDivisor + 1;
            middleEnergy += floor;
            sumEnergy += 2 * floor;
            differenceEnergy += 2 * floor;
            int reflection = Share(product, middleEnergy + (sumEnergy + differenceEnergy >> 2));
            long rest = sumEnergy - ((product - (middleEnergy >> 8) * reflection) >> 6) * reflection;
            Second = Fixed.Clamp(Share(rest - differenceEnergy, rest + differenceEnergy), 1 - One, One - 1);
            if (isFaint)
            {
                // A faint QRS loses more by this weight than it gains, unless the noise rings, as the alpha rhythm does.
                Second = Second < -Ringing ? Second + Ringing : 0;
            }

            First = reflection * (One - Second) >> WeightBits;
        }

        /// <summary>Filters a stretch into <paramref name="target"/>, and returns the sum of its sizes. Each value is within ±2^28.</summary>
        public long Apply(int[] source, int from, int count, int[] target, int at)
        {
            long first = First;
            long second = Second;
            int last = source[from - 1];
            long change1 = last - source[from - 2];
            long change2 = source[from - 2] - source[from - 3];
            long sum = 0;
            for (int end = at + count; at < end; at++)
            {
                // Each left operand is read first, so this also moves the three values along.
                int white = (int)(-(change2 * second + (change2 = change1) * first >> WeightBits) + (change1 = -last + (last = source[from++])));
                target[at] = white;
                sum += white < 0 ? -white : white;
            }

            return sum;
        }

        /// <summary>A ratio from -1 to 1, of 256.</summary>
        private static int Share(long part, long whole) => (int)(whole < 1L << 40 ? (part << 8) / (whole > 0 ? whole : 1) : part / (whole >> 8));
    }
}
