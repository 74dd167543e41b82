using System;

namespace Tripoint.Detection
{
    /// <summary>
    /// All the work that is done on every sample: band-pass, derivative and the two thresholds.
    /// It takes samples in pairs, so its unit of time is the step, 8 ms.
    /// </summary>
    internal sealed class LobeFinder
    {
        /// <summary>A lobe is a candidate once this many steps have brought no larger one.</summary>
        public const int HoldSteps = 13;

        /// <summary>The slope's largest lobe trails the R peak in <see cref="Signal"/> by this much.</summary>
        public const int DelaySteps = 3;

        /// <summary>The furthest that any stage looks back from a lobe.</summary>
        public const int ContextSteps = 48;

        public const int NoLobe = -1;

        /// <summary>Enough for the longest wait for review, and then to look back for the R peak and the baseline.</summary>
        private const int KeptSteps = 128;
        public const int Capacity = KeptSteps + 64;

        /// <summary>The sum of four samples, which all but cancels mains hum. Within ±2^25.</summary>
        public readonly int[] Signal = new int[Capacity + HoldSteps];

        /// <summary>The derivative of the band-passed signal. Within ±2^28: no input is amplified more than 7 times.</summary>
        public readonly int[] Slope = new int[Capacity + HoldSteps];

        /// <summary>The index that the next step writes, and the number of the step at index 0.</summary>
        public int Head;
        public long Origin;

        /// <summary>The index of the largest lobe since the last <see cref="Arm"/>.</summary>
        public int LobeAt;

        /// <summary><see cref="Scan"/> returns when <see cref="Head"/> gets here, so that decisions fall on exact steps.</summary>
        public int PauseAt;

        private int _alarmAt;
        private int _upper;
        private int _lower;
        private int _lastPair;
        private int _band1;
        private int _band2;

        /// <summary>Starts as if the input had always stood at this value, so that an offset makes no transient.</summary>
        public void Prime(int sample, long step)
        {
            Head = ContextSteps;
            Origin = step - ContextSteps;
            LobeAt = NoLobe;
            _lastPair = 2 * sample;
            _band1 = 0;
            _band2 = 0;
            for (int i = 0; i < ContextSteps; i++)
            {
                Signal[i] = 4 * sample;
                Slope[i] = 0;
            }
        }

        /// <summary>Filters whole pairs from <paramref name="next"/> on, and returns the index of the first sample left.</summary>
        public int Scan(int[] samples, int next, int end)
        {
            // Locals, because a field costs the interpreter three times as much.
            int[] signal = Signal;
            int[] slopes = Slope;
            int head = Head;
            int upper = _upper;
            int lower = _lower;
            int lastPair = _lastPair;
            int band1 = _band1;
            int band2 = _band2;
            int blockEnd = head + ((end - next) >> 1);
            int stop = blockEnd < PauseAt ? blockEnd : PauseAt;

            while (head < stop)
            {
                // The left operand is read first, so this adds the last pair to the new one.
                int level = lastPair + (lastPair = samples[next] + samples[next + 1]);
                signal[head] = level;

                // A wide band-pass, with two poles at one half, which need no multiplication.
                int band = level - signal[head - 2] + band1 - (band2 >> 2);
                int slope = band - band2;
                slopes[head] = slope;
                band2 = band1;
                band1 = band;

                // The cube keeps order, so comparing before cubing finds the same lobes.
                if (slope > upper || slope < lower)
                {
                    upper = slope < 0 ? -slope : slope;
                    lower = -upper;
                    LobeAt = head;
                    stop = head + (HoldSteps + 1);
                    if (stop > _alarmAt)
                    {
                        stop = _alarmAt;
                    }

                    PauseAt = stop;
                    if (stop > blockEnd)
                    {
                        stop = blockEnd;
                    }
                }

                next += 2;
                head++;
            }

            Head = head;
            _upper = upper;
            _lower = lower;
            _lastPair = lastPair;
            _band1 = band1;
            _band2 = band2;
            return next;
        }

        /// <summary>Sets the thresholds, unless a lobe has latched them, and the step at which to pause at the latest.</summary>
        public void Arm(int upper, int lower, long alarmStep)
        {
            _alarmAt = alarmStep < Origin + Capacity ? (int)(alarmStep - Origin) : Capacity;
            PauseAt = _alarmAt;
            if (LobeAt == NoLobe)
            {
                _upper = upper;
                _lower = lower;
            }
            else if (LobeAt + HoldSteps < _alarmAt)
            {
                PauseAt = LobeAt + HoldSteps + 1;
            }
        }

        /// <summary>Moves the history down. Twice a second, this is cheaper than masking every index of a ring.</summary>
        public void Slide()
        {
            const int Shift = Capacity - KeptSteps;
            Array.Copy(Signal, Shift, Signal, 0, KeptSteps);
            Array.Copy(Slope, Shift, Slope, 0, KeptSteps);
            Head = KeptSteps;
            Origin += Shift;
            if (LobeAt != NoLobe)
            {
                LobeAt -= Shift;
            }
        }

        /// <summary>
        /// Completes the open lobe's context with a level line, where the input has ended. The arrays have room to spare for it.
        /// </summary>
        public void PadAfterLobe()
        {
            for (int i = Head; i <= LobeAt + HoldSteps; i++)
            {
                Signal[i] = Signal[i - 1];
                Slope[i] = 0;
            }
        }
    }
}
