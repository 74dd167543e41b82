namespace Tripoint.Detection
{
    /// <summary>
    /// Tells a pause from an overload. An amplifier that has been driven far off its baseline shows no beats until it has
    /// drifted back, whereas in a pause the baseline stays where it was.
    /// </summary>
    internal sealed class OverloadWatch
    {
        /// <summary>The baseline is read 112 ms before the R peak, and from 560 ms after it, when the T wave is over.</summary>
        private const int BeforeSteps = 14 + LobeFinder.DelaySteps;
        public const int AfterSteps = 70;

        private readonly LobeFinder _lobes;
        private readonly PeakFinder _peaks;
        private int _baseline;
        private bool _hasStrayed;

        public OverloadWatch(LobeFinder lobes, PeakFinder peaks)
        {
            _lobes = lobes;
            _peaks = peaks;
        }

        /// <summary>Call now and then while a beat is awaited.</summary>
        public void Look()
        {
            int distance = _lobes.Signal[_lobes.Head - 1] - _baseline;
            _hasStrayed |= distance > _peaks.Height || distance < -_peaks.Height;
        }

        /// <summary>Takes a beat, and returns whether others may have been hidden before it.</summary>
        public bool Hid(Candidate beat, int steps, int usualSteps)
        {
            bool hasHidden = _hasStrayed && 4 * steps > 7 * usualSteps;
            _baseline = _lobes.Signal[(int)(beat.Step - _lobes.Origin) - BeforeSteps];
            _hasStrayed = false;
            return hasHidden;
        }
    }
}
