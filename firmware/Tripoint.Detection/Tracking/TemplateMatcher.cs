using System;

namespace Tripoint.Detection
{
    /// <summary>
    /// Looks for the wearer's own beats in the whitened signal, a short segment at a time. The templates pass through the same filter.
    /// A match is placed where the beat's largest lobe would lie.
    /// </summary>
    internal sealed class TemplateMatcher
    {
        public const int LongestSegment = 12;

        /// <summary>The window is 160 ms long, with the R peak near its middle. So many of its steps come before the lobe.</summary>
        public const int Length = 20;
        public const int Before = 12;

        /// <summary>A segment needs the signal up to this many steps after its end.</summary>
        public const int ReachSteps = Length - Before;

        /// <summary>The whitened values that one segment shares with the next.</summary>
        private const int Overlap = Length + 1;

        /// <summary>The size of a whitened template's largest value.</summary>
        private const int PeakBits = 10;

        /// <summary>From this fit, a match places a beat better than its lobe does.</summary>
        public const int GoodFit = 40;

        /// <summary>A template is used from this share, which takes two beats.</summary>
        public const int LeastShare = 160;

        /// <summary>Each template is whitened again once in so many frames.</summary>
        private const int Turns = 6;

        /// <summary>The noise is the mean of so many segments.</summary>
        private const int NoiseSegments = 6;

        /// <summary>In sixteenths: a place is tried at so much of the template's peak and of the noise, and kept from this size.</summary>
        private const int GateOfPeak = 6;
        private const int GateOfNoise = 23;
        private const int LeastSize = 7;

        /// <summary>After so many tries in a segment, only a larger value gets one.</summary>
        private const int FreeTries = 4;

        /// <summary>A match must have this fit, and a rare template's up to so much more.</summary>
        private const int LeastFit = 14;
        private const int RareHandicap = 12;

        /// <summary>The share at which a template has half that handicap.</summary>
        private const int RareShare = 256;

        /// <summary>A beat may be 30 % off its template's size, and no more.</summary>
        private const long SmallestTenths = 7;
        private const long LargestTenths = 13;

        /// <summary>A window's energy is padded with the noise of so many steps, so that a ripple in a quiet one is no good fit.</summary>
        private const int PaddingSteps = 8;

        /// <summary>A fit of 1 would be 128.</summary>
        public const int FitBits = 7;

        /// <summary>Audibility is 0 where a template has 50 times the energy of one step's noise. Ratios are sixteenths.</summary>
        private const int NeutralEnergyRatio = 50 * 16 * 16;
        private const int LargestPeakRatio = 1000;

        /// <summary>Of the segment's best match: the share of its window's energy that the template explains, of 128; or 0 for none.</summary>
        public int Fit;

        /// <summary>Its template, its steps from the start of the segment, and the ticks from there to its R peak.</summary>
        public int Slot;
        public int Place;
        public int TicksToPeak;

        /// <summary>The contrast of its size with the template's; and its window's energy, where noise alone has about 40.</summary>
        public int SizeToTemplate;
        public int WindowEnergy;

        private readonly int[] _white = new int[Overlap + LongestSegment];
        private readonly short[] _shapes = new short[BeatTemplates.Slots * Length];

        /// <summary>Each whitened template's largest value, or 0 while it is not in use; where that lies; and its scaled energy.</summary>
        private readonly int[] _peaks = new int[BeatTemplates.Slots];
        private readonly byte[] _anchors = new byte[BeatTemplates.Slots];
        private readonly int[] _energies = new int[BeatTemplates.Slots];

        private readonly BeatHistory _history;
        private readonly Whitener _whitener;

        /// <summary>The mean size of the whitened signal.</summary>
        private int _noise;
        private int _count;
        private int _turn;

        public TemplateMatcher(BeatHistory history, Whitener whitener)
        {
            _history = history;
            _whitener = whitener;
        }

        /// <summary>Learns the noise afresh from the last <paramref name="steps"/>. The first segment begins at <paramref name="step"/>.</summary>
        public void Start(long step, int steps)
        {
            LobeFinder lobes = _history.Lobes;
            _whitener.Forget();
            _history.Templates.Changed = -1;
            Follow(steps);
            _history.Slicer.Yield();
            _noise = (int)(_whitener.Apply(lobes.Signal, (int)(step - lobes.Origin) - Before - 1, Overlap, _white, 0) / Overlap);
            _count = 0;
        }

        /// <summary>Moves the filter on, and whitens the templates that have changed, and each of the others in its turn.</summary>
        public void Follow(int steps)
        {
            BeatTemplates templates = _history.Templates;
            LobeFinder lobes = _history.Lobes;
            _history.Slicer.Yield();
            _whitener.Learn(lobes.Signal, lobes.Head - steps, lobes.Head, isFaint: false);
            int due = templates.Changed | 1 << _turn;
            _turn = (_turn + 1) % Turns;
            templates.Changed = 0;
            for (int slot = 0; slot < BeatTemplates.Slots; slot++)
            {
                if (templates.Shares[slot] < LeastShare)
                {
                    _peaks[slot] = 0;
                }
                else if ((due >> slot & 1) != 0 || _peaks[slot] == 0)
                {
                    _history.Slicer.Yield();
                    WhitenTemplate(slot);
                }
            }
        }

        /// <summary>Whitens the next segment. The window of its first place begins at index 1.</summary>
        public void Advance(long step, int count)
        {
            LobeFinder lobes = _history.Lobes;
            Array.Copy(_white, _count, _white, 0, Overlap);
            long sum = _whitener.Apply(lobes.Signal, (int)(step - lobes.Origin) + ReachSteps, count, _white, Overlap);
            _count = count;
            Fit = 0;

            // A beat or a click barely counts.
            long usual = (long)_noise * count;
            _noise += (int)((sum >> 1 < usual ? sum - usual : usual + 8 * count) / (NoiseSegments * LongestSegment));
        }

        /// <summary>Returns whether anything in the segment is like a template.</summary>
        public bool Match(bool onlyUsual)
        {
            int bestMerit = LeastFit;
            for (int slot = 0; slot < BeatTemplates.Slots; slot++)
            {
                if (_peaks[slot] != 0 && (!onlyUsual || slot == _history.Templates.Usual))
                {
                    _history.Slicer.Yield();
                    bestMerit = Search(slot, bestMerit);
                }
            }

            return Fit > 0;
        }

        /// <summary>How far a slot's beats would stand above the noise: the contrast of their energies, where 0 is 12 dB.</summary>
        public int Audibility(int slot)
        {
            long ratio = ((long)_peaks[slot] << 4) / (_noise + 1);
            return ratio > LargestPeakRatio || ratio < -LargestPeakRatio
                ? Fixed.Limit
                : Fixed.Contrast((int)(ratio * ratio * _energies[slot] >> 2 * PeakBits), NeutralEnergyRatio);
        }

        private void WhitenTemplate(int slot)
        {
            int[] white = _history.Meter.LendInputs();
            _whitener.Apply(_history.Templates.Waves, slot * BeatTemplates.WaveLength + Whitener.LeadSteps, Length, white, 0);
            int anchor = 0;
            int largest = 1;
            for (int i = 0; i < Length; i++)
            {
                if (white[i] > largest || white[i] < -largest)
                {
                    anchor = i;
                    largest = white[i] < 0 ? -white[i] : white[i];
                }
            }

            int energy = 1;
            for (int i = 0; i < Length; i++)
            {
                int point = (int)(((long)white[i] << PeakBits) / largest);
                _shapes[i * BeatTemplates.Slots + slot] = (short)point;
                energy += point * point;
            }

            _peaks[slot] = white[anchor];
            _anchors[slot] = (byte)anchor;
            _energies[slot] = energy;
        }

        /// <summary>Correlates only where the signal leans the way of the template's largest value. Returns the best merit so far.</summary>
        private int Search(int slot, int bestMerit)
        {
            int[] white = _white;
            int sign = _peaks[slot] < 0 ? -1 : 1;
            int peak = sign * _peaks[slot];
            int gate = (peak >> 4) * GateOfPeak > (_noise >> 4) * GateOfNoise ? (peak >> 4) * GateOfPeak : (_noise >> 4) * GateOfNoise;
            int anchor = _anchors[slot];
            long best = ((long)peak * LeastSize >> 4) * _energies[slot] >> PeakBits;
            int bestAt = 0;
            for (int at = anchor + _count, left = FreeTries; at > anchor; at--)
            {
                if (sign * white[at] > gate)
                {
                    gate = --left > 0 ? gate : sign * white[at];
                    long product = Correlate(at - anchor, slot);
                    if (product > best)
                    {
                        best = product;
                        bestAt = at - anchor;
                    }
                }
            }

            return bestAt == 0 ? bestMerit : Weigh(slot, peak, bestAt, best, bestMerit);
        }

        /// <summary>A fit is a share of the window's energy, so an artefact gains nothing by its size.</summary>
        private int Weigh(int slot, int peak, int at, long product, int bestMerit)
        {
            // A step is coarse for a whitened QRS: being half of one out costs a quarter of the fit. So the top is sought between steps.
            _history.Slicer.Yield();
            long before = Correlate(at - 1, slot);
            long after = Correlate(at + 1, slot);
            int offset = Vertex.Offset((int)(before >> 14), (int)(product >> 14), (int)(after >> 14));
            product += (after - before) * offset / (4 * Vertex.StepParts);

            _history.Slicer.Yield();
            int[] white = _white;
            long noiseEnergy = (long)_noise * _noise + 1;
            long energy = PaddingSteps * noiseEnergy;
            for (int i = at + Length - 1; i >= at; i--)
            {
                long value = white[i];
                energy += value * value;
            }

            // The size by least squares, within its limits, and the energy that the template explains at that size.
            long fitted = (product << PeakBits) / _energies[slot];
            long size = fitted < peak * SmallestTenths / 10 ? peak * SmallestTenths / 10
                : fitted > peak * LargestTenths / 10 ? peak * LargestTenths / 10
                : fitted;
            long explained = size * ((product >> PeakBits - 1) - (size * _energies[slot] >> 2 * PeakBits));
            int fit = explained <= 0 ? 0 : (int)(explained / ((energy >> FitBits) + 1));

            int merit = fit - RareHandicap * RareShare / (RareShare + _history.Templates.Shares[slot]);
            if (merit <= bestMerit)
            {
                return bestMerit;
            }

            Fit = fit < Fixed.Limit ? fit : Fixed.Limit;
            Slot = slot;
            Place = at - 1;
            TicksToPeak = _history.Templates.PeakTicks[slot] + offset;
            SizeToTemplate = Fixed.Contrast(fitted < 1 << 29 ? (int)fitted : 1 << 29, peak);
            WindowEnergy = energy >> 20 > noiseEnergy ? 1 << 20 : (int)(energy / noiseEnergy);
            return merit;
        }

        /// <summary>Written out, because the interpreter spends as much on a loop as on its work. The slots' points are interleaved.</summary>
        private long Correlate(int at, int slot)
        {
            int[] x = _white;
            short[] y = _shapes;
            return (long)x[at] * y[slot] + (long)x[at + 1] * y[slot + 4] + (long)x[at + 2] * y[slot + 8]
                + (long)x[at + 3] * y[slot + 12] + (long)x[at + 4] * y[slot + 16] + (long)x[at + 5] * y[slot + 20]
                + (long)x[at + 6] * y[slot + 24] + (long)x[at + 7] * y[slot + 28] + (long)x[at + 8] * y[slot + 32]
                + (long)x[at + 9] * y[slot + 36] + (long)x[at + 10] * y[slot + 40] + (long)x[at + 11] * y[slot + 44]
                + (long)x[at + 12] * y[slot + 48] + (long)x[at + 13] * y[slot + 52] + (long)x[at + 14] * y[slot + 56]
                + (long)x[at + 15] * y[slot + 60] + (long)x[at + 16] * y[slot + 64] + (long)x[at + 17] * y[slot + 68]
                + (long)x[at + 18] * y[slot + 72] + (long)x[at + 19] * y[slot + 76];
        }
    }
}
