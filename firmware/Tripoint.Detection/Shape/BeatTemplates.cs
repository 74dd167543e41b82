namespace Tripoint.Detection
{
    /// <summary>
    /// Learns what this wearer's beats look like. There are two slots for each polarity of the centre lobe,
    /// so that ectopic beats get a template of their own.
    /// </summary>
    internal sealed class BeatTemplates
    {
        private const int Slots = 4;
        private const int Length = ComplexMeter.WindowLength;

        /// <summary>The likeness, of 256, from which a beat refines a template instead of replacing one.</summary>
        private const int SameShape = 180;

        /// <summary>A template with less than this share has not been matched for some 50 beats, and is not worth comparing.</summary>
        private const int Faded = 32;

        /// <summary>Each slot's mean window, times 16.</summary>
        private readonly short[][] _shapes = { new short[Length], new short[Length], new short[Length], new short[Length] };
        private readonly int[] _energies = new int[Slots];
        private readonly int[] _sizes = new int[Slots];

        /// <summary>Each slot's share of the last 32 beats or so, of 4096.</summary>
        private readonly int[] _shares = new int[Slots];

        private readonly ComplexMeter _meter;
        private int _beats;

        public BeatTemplates(ComplexMeter meter)
        {
            _meter = meter;
        }

        public void Forget()
        {
            for (int slot = 0; slot < Slots; slot++)
            {
                _sizes[slot] = 0;
                _shares[slot] = 0;
            }
        }

        public void Compare(Candidate candidate, int[] inputs)
        {
            int first = candidate.IsNegative ? 2 : 0;
            int firstLikeness = _shares[first] < Faded ? 0 : Likeness(first);
            int secondLikeness = _shares[first + 1] < Faded ? 0 : Likeness(first + 1);

            // A rare shape must fit clearly better to win, or one noisy beat would draw others from the usual one.
            bool isFirst = firstLikeness + (_shares[first] >> 7) >= secondLikeness + (_shares[first + 1] >> 7);
            int slot = isFirst ? first : first + 1;
            int likeness = isFirst ? firstLikeness : secondLikeness;
            candidate.TemplateSlot = slot;
            candidate.Likeness = likeness;

            inputs[ShapeInput.Unlikeness] = Fixed.Limit * (224 - likeness) / (288 - likeness);
            inputs[ShapeInput.SizeToTemplate] = candidate.SizeToTemplate = Fixed.Contrast(candidate.Size, _sizes[slot]);
            inputs[ShapeInput.TemplateShare] = Fixed.Limit * (_shares[slot] - 512) / (_shares[slot] + 512);
        }

        public void Learn(Candidate beat)
        {
            int[] shares = _shares;
            shares[0] -= shares[0] >> 5;
            shares[1] -= shares[1] >> 5;
            shares[2] -= shares[2] >> 5;
            shares[3] -= shares[3] >> 5;

            int slot = beat.TemplateSlot;
            if (beat.Likeness >= SameShape && shares[slot] > 0)
            {
                shares[slot] += 128;
                _sizes[slot] += (beat.Size - _sizes[slot]) >> 2;

                // A settled template changes slowly, so most beats can skip the loop.
                if (shares[slot] < 768 || (++_beats & 7) == 0)
                {
                    Blend(slot, _meter.WindowOf(beat), 2);
                }
            }
            else
            {
                slot = shares[slot] <= shares[slot ^ 1] ? slot : slot ^ 1;
                if (shares[slot] < 384)
                {
                    shares[slot] = 128;
                    _sizes[slot] = beat.Size;
                    Blend(slot, _meter.WindowOf(beat), 0);
                }
            }
        }

        private int Likeness(int slot)
        {
            int[] window = _meter.Inputs;
            short[] shape = _shapes[slot];
            int dot = 0;
            for (int i = 0; i < Length; i++)
            {
                dot += window[i] * shape[i];
            }

            return dot <= 0 ? 0 : (int)(((long)dot * dot << 8) / ((long)_meter.Energy * _energies[slot]));
        }

        private void Blend(int slot, int[] window, int shift)
        {
            short[] shape = _shapes[slot];
            int energy = 0;
            for (int i = 0; i < Length; i++)
            {
                int point = shape[i];
                point += ((window[i] << 4) - point) >> shift;
                shape[i] = (short)point;
                energy += point * point;
            }

            _energies[slot] = energy;
        }
    }
}
