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

        /// <summary>The history slides, and whatever is not done for a lobe is done, every 256 ms.</summary>
        public const int FrameSteps = 32;

        public const int NoLobe = -1;

        /// <summary>The samples in each value of <see cref="Signal"/>.</summary>
        public const int SummedSamples = 4;
        public const int FaintSummedSamples = 5;

        /// <summary>Enough for the longest wait for a decision, and then to look back for the R peak and the baseline.</summary>
        private const int KeptSteps = 132;
        public const int Capacity = KeptSteps + FrameSteps;

        /// <summary>The sum of four samples, which all but cancels mains hum, or in a faint signal of five. Within ±2^26.</summary>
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

        /// <summary>Set it before <see cref="Prime"/>. A faint heart has no lobes to find, and needs the hum gone altogether.</summary>
        public bool IsFaint;

        private int _upper;
        private int _lower;

        // The filter's state. To save two fields, ScanFaint keeps its last three samples' sum and its last sample in the first two.
        private int _lastPair;
        private int _band1;
        private int _band2;

        /// <summary>The number of the next step.</summary>
        public long Now => Origin + Head;

        /// <summary>Starts as if the input had always stood at this value, so that an offset makes no transient.</summary>
        public void Prime(int sample, long step)
        {
            Head = KeptSteps;
            Origin = step - KeptSteps;
            LobeAt = NoLobe;
            _lastPair = (IsFaint ? 3 : 2) * sample;
            _band1 = IsFaint ? sample : 0;
            _band2 = 0;
            for (int i = 0; i < KeptSteps; i++)
            {
                Signal[i] = _lastPair + 2 * sample;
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
                // Each left operand is read first, so this adds the last pair to the new one.
                signal[head] = lastPair + (lastPair = samples[next] + samples[next + 1]);

                // A wide band-pass, with two poles at one half, which need no multiplication; less its value two steps ago.
                // It is kept upside down, which saves a negation.
                int slope = band2 - (band1 = signal[head - 2] - signal[head] - (band2 >> 2) + (band2 = band1));
                slopes[head] = slope;

                // The cube keeps order, so comparing before cubing finds the same lobes.
                if (slope > upper || slope < lower)
                {
                    upper = slope < 0 ? -slope : slope;
                    lower = -upper;
                    LobeAt = head;
                    stop = head + (HoldSteps + 1);
                    if (stop > Capacity)
                    {
                        stop = Capacity;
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

        /// <summary>As <see cref="Scan"/>, but only sums five samples, which cancels 50 Hz.</summary>
        public int ScanFaint(int[] samples, int next, int end)
        {
            int[] signal = Signal;
            int lastThree = _lastPair;
            int last = _band1;
            int head = Head;
            int stop = head + ((end - next) >> 1);
            stop = stop < Capacity ? stop : Capacity;
            for (; head < stop; next += 2)
            {
                signal[head++] = lastThree - last + (lastThree = last + samples[next] + (last = samples[next + 1]));
            }

            Head = head;
            _lastPair = lastThree;
            _band1 = last;
            return next;
        }

        /// <summary>Sets the thresholds, unless a lobe has latched them.</summary>
        public void Arm(int upper, int lower)
        {
            PauseAt = Capacity;
            if (LobeAt == NoLobe)
            {
                _upper = upper;
                _lower = lower;
            }
            else if (LobeAt + HoldSteps < Capacity)
            {
                PauseAt = LobeAt + HoldSteps + 1;
            }
        }

        /// <summary>Moves the history down. This is cheaper than masking every index of a ring.</summary>
        public void Slide()
        {
            Array.Copy(Signal, FrameSteps, Signal, 0, KeptSteps);
            Array.Copy(Slope, FrameSteps, Slope, 0, KeptSteps);
            Head = KeptSteps;
            Origin += FrameSteps;
            if (LobeAt != NoLobe)
            {
                LobeAt -= FrameSteps;
            }
        }

        /// <summary>
        /// Completes a lobe's context with a level line, where the input has ended. The arrays have room to spare for it.
        /// </summary>
        public void PadAfter(int lobe)
        {
            for (int i = Head; i <= lobe + HoldSteps; i++)
            {
                Signal[i] = Signal[i - 1];
                Slope[i] = 0;
            }
        }
    }
}
