namespace Tripoint.Detection
{
    /// <summary>Measures a template's match and the lobe beside it for the peak network. Either may be absent.</summary>
    internal static class PeakMeter
    {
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
            inputs[PeakInput.TemplateShare] = Fixed.Contrast(templates.Shares[slot], 768);
            inputs[PeakInput.WindowToNoise] = isMatched ? Fixed.Contrast(matcher.WindowEnergy, 64) : -Fixed.Limit;
            inputs[PeakInput.FitToUsual] = matcher.Fit - history.UsualFit;
            inputs[PeakInput.LobeScore] = hasLobe ? lobeScore : -Fixed.Limit;
            inputs[PeakInput.LobeDistance] = Fixed.Contrast(distance < 0 ? -distance : distance, 1);
            inputs[PeakInput.LobeToBeats] = hasLobe ? Fixed.Contrast(lobe.Size, thresholds.BeatLevel) : -Fixed.Limit;
            inputs[PeakInput.LobeLikeness] = hasLobe ? lobe.Likeness / 3 : 0;
            inputs[PeakInput.UsualAudibility] = matcher.Audibility(templates.Usual);
            inputs[PeakInput.UsualShare] = templates.Shares[templates.Usual] / 33;
            inputs[PeakInput.UsualFit] = history.UsualFit;
            inputs[PeakInput.Experience] = 5 * history.Rhythm.Count;
            inputs[PeakInput.Clutter] = history.Clutter / 9;
            inputs[PeakInput.Novelty] = Fixed.Contrast(history.Novelty, 256);
            inputs[PeakInput.Unrest] = history.Overload.Unrest;
            inputs[PeakInput.Overdue] = 6 * thresholds.SearchShift;
            inputs[PeakInput.BeatsToNoise] = Fixed.Contrast(thresholds.BeatLevel >> 3, thresholds.NoiseLevel);
            inputs[PeakInput.RestToNoise] = isMatched ? Fixed.Contrast(matcher.WindowEnergy * (128 - matcher.Fit) >> 7, 36) : 0;
            inputs[PeakInput.LobeToTemplate] = hasLobe ? lobe.SizeToTemplate : 0;
            return inputs;
        }
    }
}
