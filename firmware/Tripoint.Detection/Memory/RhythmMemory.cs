using System;

namespace Tripoint.Detection
{
    /// <summary>
    /// Remembers the recent RR intervals as a histogram, so that bigeminy and fibrillation are rhythms like any other.
    /// It only weighs candidates; it never supplies a beat.
    /// </summary>
    internal sealed class RhythmMemory
    {
        /// <summary>Intervals are counted up to this many steps, 4 s.</summary>
        public const int LongestSteps = 500;

        /// <summary>The usual interval until one is known: 800 ms.</summary>
        public const int StartSteps = 100;

        /// <summary>Spreads <see cref="Count"/> over a network's range.</summary>
        public const int ExperienceGain = 5;

        private const int Remembered = 24;
        private const int Bins = 64;

        /// <summary>An interval adds 2 to its bin, and 1 to each neighbour. At this sum, support is half its limit.</summary>
        private const int HalfSupport = 6;

        /// <summary>The interval whose <see cref="Length"/> is 0.</summary>
        private const int NeutralSteps = 50;

        /// <summary>Irregularity moves by an eighth. The mean moves by a quarter, or by half while so few intervals are known.</summary>
        private const int IrregularityShift = 3;
        private const int MeanShift = 2;
        private const int FewIntervals = 8;

        /// <summary>The usual interval, in steps.</summary>
        public int MeanSteps = StartSteps;

        /// <summary>The mean distance of intervals from the usual one, as a contrast from 0 to 127.</summary>
        public int Irregularity;

        /// <summary>The number of intervals in the histogram.</summary>
        public int Count;

        private readonly byte[] _support = new byte[Bins];
        private readonly byte[] _binHistory = new byte[Remembered];
        private int _oldest;

        /// <summary>The usual interval in sixteenths of a step.</summary>
        private int _mean;

        public void Forget()
        {
            Array.Clear(_support, 0, Bins);
            Count = 0;
            _oldest = 0;
            MeanSteps = StartSteps;
            Irregularity = Fixed.Limit / 2;
        }

        /// <summary>How many recent intervals were like this one: 0 for none, 64 for three, 113 for all.</summary>
        public int Support(int steps)
        {
            int support = _support[(Bins * steps) / (steps + StartSteps)];
            return Fixed.Limit * support / (support + HalfSupport);
        }

        /// <summary>An interval on a scale that is 0 at 400 ms, and finest where intervals are short.</summary>
        public static int Length(int steps) => Fixed.Limit * (steps - NeutralSteps) / (steps + NeutralSteps);

        /// <summary>Negative for an interval shorter than usual. It reaches its limit at half the length, or twice.</summary>
        public static int Lateness(int steps, int usual)
        {
            if (steps >= 2 * usual)
            {
                return Fixed.Limit;
            }

            return 2 * steps <= usual ? -Fixed.Limit : 3 * Fixed.Limit * (steps - usual) / (steps + usual);
        }

        public void Learn(int steps)
        {
            if (Count == 0)
            {
                _mean = steps << 4;
            }

            int lateness = Lateness(steps, MeanSteps);
            Irregularity += ((lateness < 0 ? -lateness : lateness) - Irregularity) >> IrregularityShift;

            // No interval counts as more than a quarter off.
            _mean += (Fixed.Clamp(steps << 4, _mean - (_mean >> 2), _mean + (_mean >> 2)) - _mean) >> (Count < FewIntervals ? 1 : MeanShift);
            MeanSteps = _mean >> 4;

            byte[] support = _support;
            if (Count == Remembered)
            {
                int forgotten = _binHistory[_oldest];
                support[forgotten - 1]--;
                support[forgotten] -= 2;
                support[forgotten + 1]--;
            }
            else
            {
                Count++;
            }

            // Bins are about 6 % wide from 30 to 250 beats a minute.
            int bin = (Bins * steps) / (steps + StartSteps);
            support[bin - 1]++;
            support[bin] += 2;
            support[bin + 1]++;
            _binHistory[_oldest] = (byte)bin;
            _oldest = (_oldest + 1) % Remembered;
        }
    }
}
