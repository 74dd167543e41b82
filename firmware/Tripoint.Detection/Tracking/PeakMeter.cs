namespace Tripoint.Detection
{
    /// <summary>Measures a template's match and the lobe beside it for the peak network. Either may be absent.</summary>
    internal static class PeakMeter
    {
        /// <summary>The energy, in steps of noise, at which the contrast is 0: of a window, and of what the template leaves of it.</summary>
        private const int NeutralWindowEnergy = 64;
        private const int NeutralRestEnergy = 36;

        // These bring each measurement within a network's range.
        private const int LikenessDivisor = 3;
        private const int ShareDivisor = 33;
        private const int OverdueGain = 6;

        public static int[] Measure(BeatHistory history, TemplateMatcher matcher, int lobeScore, long step)
        {
            BeatTemplates templates = history.Templates;
            AdaptiveThresholds thresholds = history.Thresholds;
            Candidate lobe = history.Candidate;
            int[] inputs = history.Meter.LendInputs();
            bool isMatched = matcher.Fit > 0;
            bool hasLobe = lobeScore != PeakLog.NoLobe;
            int slot = isMatched ? matcher.Slot : templates.Usual;
            int distance = isMatched && hasLobe ? (int)(step - lobe.Step) : TemplateMatcher.Length;

            inputs[PeakInput.Fit] = matcher.Fit;
            inputs[PeakInput.SizeToTemplate] = isMatched ? matcher.SizeToTemplate : -Fixed.Limit;
            inputs[PeakInput.Audibility] = matcher.Audibility(slot);
            inputs[PeakInput.TemplateShare] = Fixed.Contrast(templates.Shares[slot], BeatTemplates.SettledShare);
            inputs[PeakInput.WindowToNoise] = isMatched ? Fixed.Contrast(matcher.WindowEnergy, NeutralWindowEnergy) : -Fixed.Limit;
            inputs[PeakInput.FitToUsual] = matcher.Fit - history.UsualFit;
            inputs[PeakInput.LobeScore] = hasLobe ? lobeScore : -Fixed.Limit;
            inputs[PeakInput.LobeDistance] = Fixed.Contrast(distance < 0 ? -distance : distance, 1);
            inputs[PeakInput.LobeToBeats] = hasLobe ? Fixed.Contrast(lobe.Size, thresholds.BeatLevel) : -Fixed.Limit;
            inputs[PeakInput.LobeLikeness] = hasLobe ? lobe.Likeness / LikenessDivisor : 0;
            inputs[PeakInput.UsualAudibility] = matcher.Audibility(templates.Usual);
            inputs[PeakInput.UsualShare] = templates.Shares[templates.Usual] / ShareDivisor;
            inputs[PeakInput.UsualFit] = history.UsualFit;
            inputs[PeakInput.Experience] = RhythmMemory.ExperienceGain * history.Rhythm.Count;
            inputs[PeakInput.Clutter] = history.Clutter / BeatHistory.ClutterDivisor;
            inputs[PeakInput.Novelty] = Fixed.Contrast(history.Novelty, BeatHistory.NeutralNovelty);
            inputs[PeakInput.Unrest] = history.Overload.Unrest;
            inputs[PeakInput.Overdue] = OverdueGain * thresholds.SearchShift;
            inputs[PeakInput.BeatsToNoise] = Fixed.Contrast(thresholds.BeatLevel >> AdaptiveThresholds.SnrShift, thresholds.NoiseLevel);
            inputs[PeakInput.RestToNoise] = isMatched
                ? Fixed.Contrast(matcher.WindowEnergy * ((1 << TemplateMatcher.FitBits) - matcher.Fit) >> TemplateMatcher.FitBits, NeutralRestEnergy)
                : 0;
            inputs[PeakInput.LobeToTemplate] = hasLobe ? lobe.SizeToTemplate : 0;
            return inputs;
        }
    }
}
