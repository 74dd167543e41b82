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

        public const int Slots = 4;

        /// <summary>The steps of unfiltered signal in a template, and how many of them come before its lobe.</summary>
        public const int WaveLength = Whitener.LeadSteps + TemplateMatcher.Length;
        private const int WaveBefore = Whitener.LeadSteps + TemplateMatcher.Before;

        private const int Length = ComplexMeter.WindowLength;

        /// <summary>The likeness, of 256, from which a beat refines a template instead of replacing one.</summary>
        public const int SameShape = 180;

        /// <summary>The networks take likeness as a mismatch: a contrast that is 0 at a likeness of 224, and finest near the top.</summary>
        public const int FullLikeness = 256;
        public const int NeutralMismatch = 32;
        public const int NeutralLikeness = FullLikeness - NeutralMismatch;
        public const int LikenessPole = FullLikeness + NeutralMismatch;

        /// <summary>A beat adds this share to its template, and takes a 32nd from all.</summary>
        private const int BeatShare = 128;
        private const int FadeShift = 5;

        /// <summary>A template may be replaced under the first share, is young under the second, and settled from the third.</summary>
        private const int KeptShare = 3 * BeatShare;
        private const int YoungShare = 4 * BeatShare;
        public const int SettledShare = 6 * BeatShare;

        /// <summary>In choosing between two templates, each 128 of share counts as 1 of likeness.</summary>
        private const int ShareBonusShift = 7;

        /// <summary>A beat moves its template a quarter of the way. No usual pattern of beats has a period of eleven.</summary>
        private const int LearningShift = 2;
        private const int SettledPeriod = 11;

        /// <summary>From this likeness no rarer template need be tried.</summary>
        private const int Unmistakable = 248;

        /// <summary>A template with less than this share has not been matched for some 50 beats, and is not worth comparing.</summary>
        private const int Faded = 32;

        /// <summary>A wave is the mean of so many lessons.</summary>
        private const int WaveLessons = 12;

        /// <summary>The most ticks that one beat moves an R peak: of a young template, and of a settled one.</summary>
        private const int YoungCorrection = 96;
        private const int Correction = 16;

        /// <summary>How far each slot's R peak lies from its lobe.</summary>
        public readonly short[] PeakTicks = new short[Slots];

        /// <summary>The usual interval before each slot's beats, in steps. An ectopic focus keeps its coupling.</summary>
        public readonly short[] Couplings = new short[Slots];

        /// <summary>Each slot's mean signal, one after the other, from a level of 0. A bit for each that has changed.</summary>
        public readonly int[] Waves = new int[Slots * WaveLength];
        public int Changed;

        /// <summary>The slot with the largest share.</summary>
        public int Usual;

        /// <summary>Each slot's mean window, times 16. The slots' points are interleaved.</summary>
        private readonly short[] _shapes = new short[Slots * Length];
        private readonly int[] _energies = new int[Slots];
        private readonly int[] _sizes = new int[Slots];

        /// <summary>Each slot's share of the last 32 beats or so, of 4096.</summary>
        public readonly int[] Shares = new int[Slots];

        private readonly ComplexMeter _meter;
        private readonly byte[] _lessons = new byte[Slots];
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
                Shares[slot] = 0;
            }
        }

        public void Compare(Candidate candidate, int[] inputs)
        {
            int first = candidate.IsNegative ? FirstNegative : 0;
            int firstShare = Shares[first];
            int secondShare = Shares[first + 1];
            int firstLikeness = firstShare < Faded ? 0 : Likeness(first);
            int secondLikeness = secondShare < Faded || (firstLikeness >= Unmistakable && firstShare > secondShare) ? 0 : Likeness(first + 1);

            // A rare shape must fit clearly better to win, or one noisy beat would draw others from the usual one.
            int slot = first;
            int likeness = firstLikeness;
            int share = firstShare;
            if (firstLikeness + (firstShare >> ShareBonusShift) < secondLikeness + (secondShare >> ShareBonusShift))
            {
                slot++;
                likeness = secondLikeness;
                share = secondShare;
            }

            candidate.TemplateSlot = slot;
            candidate.Likeness = likeness;

            inputs[ShapeInput.Mismatch] = Fixed.Limit * (NeutralLikeness - likeness) / (LikenessPole - likeness);
            candidate.SizeToTemplate = Fixed.Contrast(candidate.Size, _sizes[slot]);
            inputs[ShapeInput.SizeToTemplate] = candidate.SizeToTemplate;
            inputs[ShapeInput.TemplateShare] = Fixed.Limit * (share - YoungShare) / (share + YoungShare);
        }

        public void Learn(Candidate beat, int peakTicks, int steps, bool mayBeNew)
        {
            int[] shares = Shares;
            shares[0] -= shares[0] >> FadeShift;
            shares[1] -= shares[1] >> FadeShift;
            shares[2] -= shares[2] >> FadeShift;
            shares[3] -= shares[3] >> FadeShift;

            int slot = beat.TemplateSlot;
            if (beat.Likeness >= SameShape && shares[slot] > 0)
            {
                shares[slot] += BeatShare;
                Usual = shares[slot] > shares[Usual] ? slot : Usual;
                _sizes[slot] += (beat.Size - _sizes[slot]) >> LearningShift;

                // By bounded steps, so that it follows the median.
                int most = shares[slot] < YoungShare ? YoungCorrection : Correction;
                PeakTicks[slot] += (short)Fixed.Clamp((peakTicks - PeakTicks[slot]) / 2, -most, most);
                Couplings[slot] += (short)(steps - Couplings[slot] >> LearningShift);

                // A settled template changes slowly, so most beats can skip the loop.
                if (shares[slot] < SettledShare || (_beats = (_beats + 1) % SettledPeriod) == 0)
                {
                    Blend(slot, LearningShift);
                    BlendWave(slot, beat);
                }
            }
            else if (mayBeNew)
            {
                slot = shares[slot] <= shares[slot ^ 1] ? slot : slot ^ 1;
                if (shares[slot] < KeptShare)
                {
                    shares[slot] = BeatShare;
                    _lessons[slot] = 0;
                    PeakTicks[slot] = (short)peakTicks;
                    Couplings[slot] = (short)(steps < RhythmMemory.LongestSteps ? steps : RhythmMemory.StartSteps);
                    Usual = shares[slot] > shares[Usual] ? slot : Usual;
                    _sizes[slot] = beat.Size;
                    Blend(slot, shift: 0);
                    BlendWave(slot, beat);
                }
            }
        }

        /// <summary>Adds the signal around a beat, shifted onto its lobe's true top, to the slot's running mean.</summary>
        private void BlendWave(int slot, Candidate beat)
        {
            int lessons = _lessons[slot] < WaveLessons ? ++_lessons[slot] : WaveLessons;
            int[] signal = _meter.Lobes.Signal;
            int[] waves = Waves;
            int top = (int)(beat.Step - _meter.Lobes.Origin) * Vertex.StepParts + beat.TopTicks;
            int at = top / Vertex.StepParts - WaveBefore;
            long part = top % Vertex.StepParts;
            int level = signal[at];
            for (int i = slot * WaveLength, end = i + WaveLength; i < end; i++)
            {
                int value = signal[at] - level + (int)(-part * (signal[at] - signal[++at]) / Vertex.StepParts);
                waves[i] += (value - waves[i]) / lessons;
            }

            Changed |= 1 << slot;
        }

        private int Likeness(int slot)
        {
            int[] window = _meter.Inputs;
            short[] shape = _shapes;

            // Written out, because the interpreter spends as much on a loop as on its work.
            int dot = window[0] * shape[slot] + window[1] * shape[slot + 4] + window[2] * shape[slot + 8] + window[3] * shape[slot + 12]
                + window[4] * shape[slot + 16] + window[5] * shape[slot + 20] + window[6] * shape[slot + 24] + window[7] * shape[slot + 28]
                + window[8] * shape[slot + 32] + window[9] * shape[slot + 36] + window[10] * shape[slot + 40] + window[11] * shape[slot + 44]
                + window[12] * shape[slot + 48] + window[13] * shape[slot + 52] + window[14] * shape[slot + 56];
            return dot <= 0 ? 0 : (int)(((long)dot * dot << 8) / ((long)_meter.Energy * _energies[slot]));
        }

        private void Blend(int slot, int shift)
        {
            int[] window = _meter.Inputs;
            short[] shape = _shapes;
            int energy = 0;
            for (int i = 0; i < Length; i++)
            {
                int point = shape[Slots * i + slot];
                point += ((window[i] << 4) - point) >> shift;
                shape[Slots * i + slot] = (short)point;
                energy += point * point;
            }

            _energies[slot] = energy;
        }
    }
}
