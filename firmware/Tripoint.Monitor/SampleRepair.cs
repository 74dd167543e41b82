using Tripoint.Hal.Capture;

namespace Tripoint.Monitor
{
    /// <summary>Mends what is safe to mend: a few missing samples, or one wild one. It finds steps that no heart could make.</summary>
    internal sealed class SampleRepair
    {
        /// <summary>The samples that <see cref="Resume"/> gives.</summary>
        public readonly int[] Patch = new int[Bridge.LongestSamples];

        /// <summary>Samples that have gone by since the last one passed on.</summary>
        public int Owed;

        /// <summary>Samples filled in so far.</summary>
        public long Bridged;

        /// <summary>A step of 2 mV in one sample is looked at more closely.</summary>
        private readonly int _suspectStep;

        /// <summary>An open input drifts by 40 mV a sample, and the largest QRS by 3.</summary>
        private readonly int _impossibleStep;

        private bool _hasLast;
        private int _last;
        private int _lastStep;

        /// <summary>A suspect that ended its block, and waits for the next to show whether it was wild.</summary>
        private bool _hasSuspect;
        private int _suspect;

        public SampleRepair(int picovoltsPerCount)
        {
            int countsPerMillivolt = 1_000_000_000 / picovoltsPerCount;
            _suspectStep = 2 * countsPerMillivolt;
            _impossibleStep = 25 * countsPerMillivolt;
        }

        /// <summary>Notes missing samples. Returns false if they are now too many to bridge.</summary>
        public bool Owe(int count)
        {
            Owed += count;
            return _hasLast && Owed <= Bridge.LongestSamples;
        }

        /// <summary>Starts afresh after a gap.</summary>
        public void Clear()
        {
            Owed = 0;
            _hasLast = false;
            _hasSuspect = false;
        }

        /// <summary>Puts the owed samples in <see cref="Patch"/>, given the one after them. Returns false if it is too far off.</summary>
        public bool Resume(int next)
        {
            if (Size(next - _last) > _impossibleStep)
            {
                return false;
            }

            if (_hasSuspect && Owed == 1 && !IsWild(_lastStep, _last, _suspect, next))
            {
                Patch[0] = _suspect;
            }
            else
            {
                Bridge.Fill(Patch, 0, Owed, _last, next);
                Bridged += Owed;
            }

            _last = Patch[Owed - 1];
            _hasSuspect = false;
            Owed = 0;
            return true;
        }

        /// <summary>
        /// Mends a block in place, and returns how many of its samples can be passed on. The rest are <see cref="Owed"/>,
        /// or else begin with an impossible step.
        /// </summary>
        public int Inspect(int[] samples, int count)
        {
            int upper = _suspectStep;
            int lower = -upper;
            int last = _hasLast ? _last : samples[0];
            int i = 0;
            for (; i < count; i++)
            {
                int sample = samples[i];
                int step = sample - last;
                if (step > upper || step < lower)
                {
                    if (!Examine(samples, i, count, last))
                    {
                        break;
                    }

                    sample = samples[i];
                }

                last = sample;
            }

            _lastStep = i >= 2 ? last - samples[i - 2] : _lastStep;
            _last = last;
            _hasLast = true;
            return i;
        }

        private static int Size(int value) => value < 0 ? -value : value;

        /// <summary>A wild sample leaves a calm signal and comes straight back to it. The top of a QRS, or of hum, does not.</summary>
        private static bool IsWild(int stepBefore, int before, int sample, int after)
        {
            int quarter = Size(sample - before) >> 2;
            return Size(stepBefore) < quarter && Size(after - before) < quarter;
        }

        private bool Examine(int[] samples, int index, int count, int before)
        {
            if (index == count - 1)
            {
                _suspect = samples[index];
                _hasSuspect = true;
                Owed = 1;
                return false;
            }

            if (IsWild(index >= 2 ? before - samples[index - 2] : _lastStep, before, samples[index], samples[index + 1]))
            {
                Bridge.Fill(samples, index, 1, before, samples[index + 1]);
                Bridged++;
            }

            return Size(samples[index] - before) <= _impossibleStep;
        }
    }
}
