namespace Tripoint.Detection
{
    /// <summary>
    /// Decides whether there is a heart at all. In an hour of footsteps a few spikes will look right, so only a run of good beats
    /// shows one. It is then believed for as long as it has earned, up to two minutes or so.
    /// </summary>
    internal sealed class HeartPresence
    {
        /// <summary>A beat is evidence by as much as its quality is over this.</summary>
        private const int Neutral = 55;
        private const int Enough = 45;
        private const int Proven = 200;
        private const int Most = 600;

        /// <summary>Once a heart is proven, a poor beat is more likely noise on it than its absence.</summary>
        private const int LargestLoss = 4;

        /// <summary>Until then, a beat in motion counts for so many times less.</summary>
        private const int MotionDivisor = 4;

        public bool IsShown;

        private int _evidence;

        public void Forget()
        {
            _evidence = 0;
            IsShown = false;
        }

        public void Weigh(int quality, bool isInMotion)
        {
            if (_evidence == Most && quality >= Neutral)
            {
                return;
            }

            int gain = _evidence >= Proven && quality < Neutral - LargestLoss ? -LargestLoss : quality - Neutral;

            // Electrode motion can repeat a shape, but not a rhythm, so irregular beats on a moving baseline, or among mimics, prove little.
            gain = isInMotion && gain > 0 && _evidence < Proven ? gain / MotionDivisor : gain;
            _evidence = Fixed.Clamp(_evidence + gain, 0, Most);
            IsShown = _evidence >= (IsShown ? 1 : Enough);
        }
    }
}
