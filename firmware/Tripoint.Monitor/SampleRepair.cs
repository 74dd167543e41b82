using Tripoint.Hal.Capture;

namespace Tripoint.Monitor
{
    /// <summary>Mends what is safe to mend: a few missing samples, or one wild one. It finds steps that no heart could make.</summary>
    internal sealed class SampleRepair
    {
        /// <summary>The samples that <see cref="Resume"/> gives.</summary>
        public readonly int[] Patch = new int[Bridge.LongestSamples];

        /// <summary>Samples that have gone by since the last one passed on.</summary>
        public int Pending;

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
        public bool TryAddMissing(int count)
        {
            Pending += count;
            return _hasLast && Pending <= Bridge.LongestSamples;
        }

        /// <summary>Starts afresh after a gap.</summary>
        public void Clear()
        {
            Pending = 0;
            _hasLast = false;
            _hasSuspect = false;
        }

        /// <summary>Puts the pending samples in <see cref="Patch"/>, given the one after them. Returns false if it is too far off.</summary>
        public bool Resume(int next)
        {
            if (Abs(next - _last) > _impossibleStep)
            {
                return false;
            }

            if (_hasSuspect && Pending == 1 && !IsWild(_lastStep, _last, _suspect, next))
            {
                Patch[0] = _suspect;
            }
            else
            {
                Bridge.Fill(Patch, 0, Pending, _last, next);
                Bridged += Pending;
            }

            _last = Patch[Pending - 1];
            _hasSuspect = false;
            Pending = 0;
            return true;
        }

        /// <summary>
        /// Mends a block in place, and returns how many of its samples can be passed on. The rest are <see cref="Pending"/>,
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

        private static int Abs(int value) => value < 0 ? -value : value;

        /// <summary>A wild sample leaves a calm signal and comes straight back to it. The top of a QRS, or of hum, does not.</summary>
        private static bool IsWild(int stepBefore, int before, int sample, int after)
        {
            int quarter = Abs(sample - before) >> 2;
            return Abs(stepBefore) < quarter && Abs(after - before) < quarter;
        }

        private bool Examine(int[] samples, int index, int count, int before)
        {
            if (index == count - 1)
            {
                _suspect = samples[index];
                _hasSuspect = true;
                Pending = 1;
                return false;
            }

            if (IsWild(index >= 2 ? before - samples[index - 2] : _lastStep, before, samples[index], samples[index + 1]))
            {
                Bridge.Fill(samples, index, 1, before, samples[index + 1]);
                Bridged++;
            }

            return Abs(samples[index] - before) <= _impossibleStep;
        }
    }
}
