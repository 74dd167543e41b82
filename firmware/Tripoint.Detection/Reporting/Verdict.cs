namespace Tripoint.Detection
{
    /// <summary>
    /// The last word on a peak that the chains leave close. It weighs two stories: that this is a beat and a successor follows it,
    /// or that it is noise and a later rival is the beat that was due.
    /// </summary>
    internal static class Verdict
    {
        /// <summary>The distance to a rival, 280 ms, at which its contrast is 0.</summary>
        private const int NeutralRivalSteps = 35;

        public static int[] Describe(BeatHistory history, PeakLog peaks, short peak, long step, int odds)
        {
            int[] inputs = history.Meter.LendInputs();
            RhythmMemory rhythm = history.Rhythm;
            AdaptiveThresholds thresholds = history.Thresholds;
            int place = peak & PeakLog.Mask;
            int interval = history.StepsSinceBeat(step);
            int size = SizeOf(history.Lobes, peaks, place, step);

            // The likeliest rival would end the same interval, and soon. The likeliest successor would end the next.
            int rival = place;
            int successor = place;
            int rivalMerit = -Fixed.Limit;
            int successorMerit = -Fixed.Limit;
            for (int at = place; at != (peaks.Newest & PeakLog.Mask);)
            {
                at = at + 1 & PeakLog.Mask;
                int distance = peaks.StepsBetween(place, at);
                int merit = peaks.Evidence[at] + (rhythm.Support(interval + distance) >> 1) - (distance >> 2);
                if (merit > rivalMerit)
                {
                    rivalMerit = merit;
                    rival = at;
                }

                merit = peaks.Evidence[at] + (rhythm.Support(distance) >> 1);
                if (merit > successorMerit && distance >= BeatHistory.RefractorySteps)
                {
                    successorMerit = merit;
                    successor = at;
                }
            }

            history.Slicer.Yield();
            int toRival = rival == place ? RhythmMemory.LongestSteps : peaks.StepsBetween(place, rival);
            int toSuccessor = successor == place ? RhythmMemory.LongestSteps : peaks.StepsBetween(place, successor);
            inputs[VerdictInput.ChainOdds] = odds;
            inputs[VerdictInput.Evidence] = peaks.Evidence[place];
            inputs[VerdictInput.LobeScore] = peaks.LobeScores[place] | 1;
            inputs[VerdictInput.Fit] = peaks.Fits[place] < 0 ? -Fixed.Limit : peaks.Fits[place];
            inputs[VerdictInput.UsualFit] = history.UsualFit;
            inputs[VerdictInput.SizeToLastBeat] = Fixed.Contrast(size, thresholds.LastBeatSize);
            inputs[VerdictInput.SizeToBeats] = Fixed.Contrast(size, thresholds.BeatLevel);
            inputs[VerdictInput.BeatsToNoise] = Fixed.Contrast(history.SettledSize >> AdaptiveThresholds.SnrShift, thresholds.NoiseLevel);
            inputs[VerdictInput.LastBeatScore] = history.LastScore;
            inputs[VerdictInput.MeanConfidence] = history.MeanConfidence;
            inputs[VerdictInput.Irregularity] = rhythm.Irregularity;
            inputs[VerdictInput.SettledIrregularity] = history.SettledIrregularity;
            inputs[VerdictInput.Experience] = RhythmMemory.ExperienceGain * rhythm.Count;
            inputs[VerdictInput.Clutter] = history.Clutter / BeatHistory.ClutterDivisor;
            inputs[VerdictInput.Novelty] = Fixed.Contrast(history.Novelty, BeatHistory.NeutralNovelty);
            inputs[VerdictInput.Unrest] = history.Overload.Unrest;
            inputs[VerdictInput.Waited] = Fixed.Clamp((int)(history.Lobes.Now - step), 0, Fixed.Limit);
            inputs[VerdictInput.HalfIntervalSupport] = rhythm.Support(interval >> 1);
            inputs[VerdictInput.SkippingSupport] = rhythm.Support(interval + history.LastInterval);
            inputs[VerdictInput.SettledLateness] = RhythmMemory.Lateness(interval, history.SettledSteps);
            inputs[VerdictInput.RivalEvidence] = rival == place ? -Fixed.Limit : peaks.Evidence[rival];
            inputs[VerdictInput.SizeToRival] = rival == place ? 0 : Fixed.Contrast(size, SizeOf(history.Lobes, peaks, rival, step + toRival));
            inputs[VerdictInput.RivalDistance] = Fixed.Contrast(toRival, NeutralRivalSteps);
            inputs[VerdictInput.SuccessorEvidence] = successor == place ? -Fixed.Limit : peaks.Evidence[successor];
            inputs[VerdictInput.SizeToSuccessor] = successor == place
                ? 0
                : Fixed.Contrast(size, SizeOf(history.Lobes, peaks, successor, step + toSuccessor));
            history.Slicer.Yield();
            int slot = peaks.TemplateSlot(place);
            inputs[VerdictInput.CouplingLateness] = RhythmMemory.Lateness(interval, history.Templates.Couplings[slot]);
            inputs[VerdictInput.TemplateShare] = Fixed.Contrast(history.Templates.Shares[slot], BeatTemplates.SettledShare);
            inputs[VerdictInput.Mimicry] = Fixed.Contrast(history.Mimicry, BeatHistory.NeutralMimicry);
            DescribeInterval(inputs, VerdictInput.OwnInterval, interval, rhythm);
            DescribeInterval(inputs, VerdictInput.RivalInterval, interval + toRival, rhythm);
            DescribeInterval(inputs, VerdictInput.SuccessorInterval, toSuccessor, rhythm);
            return inputs;
        }

        /// <summary>The size of a peak's lobe, or 0 if it has none.</summary>
        private static int SizeOf(LobeFinder lobes, PeakLog peaks, int place, long step)
        {
            int slope = peaks.LobeScores[place] == PeakLog.NoLobe ? 0 : lobes.Slope[(int)(peaks.LobeStep(place, step) - lobes.Origin)];
            return slope < 0 ? -slope : slope;
        }

        private static void DescribeInterval(int[] inputs, int first, int steps, RhythmMemory rhythm)
        {
            inputs[first] = RhythmMemory.Length(steps);
            inputs[first + 1] = RhythmMemory.Lateness(steps, rhythm.MeanSteps);
            inputs[first + 2] = rhythm.Support(steps);
        }
    }
}
