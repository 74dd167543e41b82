namespace Tripoint.Detection
{
    /// <summary>
    /// Chooses between two times of an R peak. The signal's extreme is the truer, unless it lies far from where a good template
    /// puts it: then noise has moved it.
    /// </summary>
    internal static class BeatTimer
    {
        /// <summary>The extreme and the template disagree from 13 ms apart, or from half that if the template was matched.</summary>
        private const int FarTicks = 104;

        /// <summary>A beat is clean from this many times the noise.</summary>
        private const int CleanSizeToNoise = 14;

        /// <summary>A template overrules the extreme from this share and this likeness, or in a clean beat the last.</summary>
        private const int LeastShare = 500;
        private const int NoisyLikeness = 180;
        private const int CleanLikeness = 240;

        /// <summary>Under so many times the noise, neither is sure if they disagree.</summary>
        private const int UnsureSizeToNoise = 16;

        public static bool PrefersTemplate(BeatHistory history, Candidate beat, int ticksApart)
        {
            bool isMatched = beat.Fit >= TemplateMatcher.GoodFit;
            if (ticksApart < (isMatched ? FarTicks / 2 : FarTicks))
            {
                return false;
            }

            bool isClean = beat.Size / CleanSizeToNoise > history.Thresholds.NoiseLevel;
            bool isAlike = beat.Likeness >= (isClean ? CleanLikeness : NoisyLikeness) && history.Templates.Shares[beat.TemplateSlot] >= LeastShare;
            return (beat.Fit > 0 && beat.LobeScore < 0) || (isMatched ? !isClean : isAlike);
        }

        public static bool IsUnsure(BeatHistory history, Candidate beat, int ticksApart) =>
            ticksApart >= FarTicks && beat.Size / UnsureSizeToNoise < history.Thresholds.NoiseLevel;
    }
}
