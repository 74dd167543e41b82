namespace Tripoint.Detection
{
    /// <summary>
    /// Learns what this wearer's beats look like. There are two slots for each polarity of the centre lobe,
    /// so that ectopic beats get a template of their own.
    /// </summary>
    internal sealed class BeatTemplates
    {
        /// <summary>The slots from here on are for lobes that point down.</summary>
        public const int FirstNegative = 2;

        /// <summary>The steps on each side of the centre that <see cref="CoreLikeness"/> reads.</summary>
        public const int CoreSteps = 5;

        private const int Slots = 4;
        private const int Length = ComplexMeter.WindowLength;

        /// <summary>The likeness, of 256, from which a beat refines a template instead of replacing one.</summary>
        private const int SameShape = 180;

        /// <summary>A template with less than this share has not been matched for some 50 beats, and is not worth comparing.</summary>
        private const int Faded = 32;

        /// <summary>How far each slot's R peak lies from its lobe, and from how many readings that is known.</summary>
        public readonly short[] PeakTicks = new short[Slots];
        public readonly byte[] Readings = new byte[Slots];

        /// <summary>The slot with the largest share.</summary>
        public int Usual;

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
                Readings[slot] = 0;
            }
        }

        public void Compare(Candidate candidate, int[] inputs)
        {
            int first = candidate.IsNegative ? FirstNegative : 0;
            int firstShare = _shares[first];
            int secondShare = _shares[first + 1];
            int firstLikeness = firstShare < Faded ? 0 : Likeness(first);
            int secondLikeness = secondShare < Faded ? 0 : Likeness(first + 1);

            // A rare shape must fit clearly better to win, or one noisy beat would draw others from the usual one.
            int slot = first;
            int likeness = firstLikeness;
            int share = firstShare;
            if (firstLikeness + (firstShare >> 7) < secondLikeness + (secondShare >> 7))
            {
                slot++;
                likeness = secondLikeness;
                share = secondShare;
            }

            candidate.TemplateSlot = slot;
            candidate.Likeness = likeness;

            inputs[ShapeInput.Unlikeness] = Fixed.Limit * (224 - likeness) / (288 - likeness);
            candidate.SizeToTemplate = Fixed.Contrast(candidate.Size, _sizes[slot]);
            inputs[ShapeInput.SizeToTemplate] = candidate.SizeToTemplate;
            inputs[ShapeInput.TemplateShare] = Fixed.Limit * (share - 512) / (share + 512);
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
                Usual = shares[slot] > shares[Usual] ? slot : Usual;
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
                    Readings[slot] = 0;
                    _sizes[slot] = beat.Size;
                    Blend(slot, _meter.WindowOf(beat), 0);
                }
            }
        }

        public int SizeOf(int slot) => _sizes[slot];

        /// <summary>The likeness of a template's middle to the slope around an index, whatever its sign.</summary>
        public int CoreLikeness(int slot, int[] slope, int at)
        {
            short[] shape = _shapes[slot];
            long dot = 0;
            long energy = 1;
            int shapeEnergy = 1;
            at -= Length / 2;
            for (int i = Length / 2 - CoreSteps; i <= Length / 2 + CoreSteps; i++)
            {
                long value = slope[at + i];
                int point = shape[i];
                dot += value * point;
                energy += value * value;
                shapeEnergy += point * point;
            }

            // The fit's size, and then its share of the energy, in two steps that stay within 64 bits.
            return (int)((dot << 4) / shapeEnergy * dot / ((energy >> 4) + 1));
        }

        private int Likeness(int slot)
        {
            int[] window = _meter.Inputs;
            short[] shape = _shapes[slot];

            // Written out, because the interpreter spends as much on a loop as on its work.
            int dot = window[0] * shape[0] + window[1] * shape[1] + window[2] * shape[2] + window[3] * shape[3] + window[4] * shape[4]
                + window[5] * shape[5] + window[6] * shape[6] + window[7] * shape[7] + window[8] * shape[8] + window[9] * shape[9]
                + window[10] * shape[10] + window[11] * shape[11] + window[12] * shape[12] + window[13] * shape[13] + window[14] * shape[14];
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
