namespace Tripoint.Detection
{
    /// <summary>
    /// Times a beat by aligning it with the wearer's template, which knows how far its R peak lies from its largest lobe.
    /// That lobe is steep, so noise moves it far less than it moves the peak.
    /// </summary>
    internal sealed class BeatTimer
    {
        /// <summary>From this likeness, of 256, a beat is aligned with a template.</summary>
        private const int AlignedLikeness = 170;

        /// <summary>
        /// Noise can make another lobe the largest. One within 80 ms is taken for the usual template's if it is this much like
        /// it, and nearly as much as the beat is like a rarer template.
        /// </summary>
        private const int RivalLikeness = 130;
        private const int RareHandicap = 50;
        private const int SearchSteps = 10;

        /// <summary>A beat that stands well clear of the noise and is unlike the usual one is an ectopic, with a peak of its own.</summary>
        private const int CleanSizeToNoise = 8;
        private const int CleanRivalLikeness = 210;

        /// <summary>A template's distance is the mean of its first readings, and then follows every eighth, by small steps.</summary>
        private const int SettledReadings = 8;
        private const int MostCorrection = 8;

        public readonly PeakFinder Peaks;

        private readonly LobeFinder _lobes;
        private readonly BeatHistory _history;

        public BeatTimer(LobeFinder lobes, BeatHistory history)
        {
            _lobes = lobes;
            _history = history;
            Peaks = new PeakFinder(lobes);
        }

        /// <summary>The place of the beat's R peak in the signal, in ticks from its index 0. Call after the templates have learned.</summary>
        public int Locate(Candidate beat)
        {
            BeatTemplates templates = _history.Templates;
            int centre = (int)(beat.Step - _lobes.Origin);
            int slot = beat.TemplateSlot;
            int usual = templates.Usual;
            if ((slot != usual || beat.Likeness < AlignedLikeness) && templates.Readings[usual] >= 3)
            {
                int least = slot == usual ? beat.Likeness : beat.Likeness - RareHandicap;
                int floor = beat.Size / CleanSizeToNoise > _history.Thresholds.NoiseLevel ? CleanRivalLikeness : RivalLikeness;
                int rival = FindUsualLobe(centre, usual, least > floor ? least : floor);
                if (rival != LobeFinder.NoLobe)
                {
                    return Top(rival) + templates.PeakTicks[usual];
                }
            }

            if (beat.Likeness < AlignedLikeness)
            {
                return Peaks.Locate(centre);
            }

            int lobe = Top(centre);
            int readings = ++templates.Readings[slot];
            if (readings <= SettledReadings)
            {
                templates.PeakTicks[slot] += (short)((Peaks.Locate(centre) - lobe - templates.PeakTicks[slot]) / readings);
            }
            else if (readings == 2 * SettledReadings)
            {
                templates.Readings[slot] = SettledReadings;
                int error = Peaks.Locate(centre) - lobe - templates.PeakTicks[slot];
                templates.PeakTicks[slot] += (short)Fixed.Clamp(error / 4, -MostCorrection, MostCorrection);
            }

            return lobe + templates.PeakTicks[slot];
        }

        private int Top(int lobe)
        {
            int[] slope = _lobes.Slope;
            return lobe * Vertex.StepParts + Vertex.Offset(slope[lobe - 1], slope[lobe], slope[lobe + 1]);
        }

        /// <summary>The lobe near the centre that is most like the usual template, if one is more so than <paramref name="likeness"/>.</summary>
        private int FindUsualLobe(int centre, int usual, int likeness)
        {
            int[] slope = _lobes.Slope;
            int sign = usual < BeatTemplates.FirstNegative ? 1 : -1;
            int least = _history.Templates.SizeOf(usual) >> 1;
            int last = centre + SearchSteps < _lobes.Head - BeatTemplates.CoreSteps ? centre + SearchSteps
                : _lobes.Head - BeatTemplates.CoreSteps - 1;
            int best = LobeFinder.NoLobe;
            for (int at = centre - SearchSteps; at <= last; at++)
            {
                int value = sign * slope[at];
                if (value > least && value >= sign * slope[at - 1] && value > sign * slope[at + 1])
                {
                    int found = _history.Templates.CoreLikeness(usual, slope, at);
                    if (found > likeness)
                    {
                        likeness = found;
                        best = at;
                    }
                }
            }

            return best;
        }
    }
}
