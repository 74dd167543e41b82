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

        /// <summary>An interval has room for a masked beat if it is over so many quarters of the usual one.</summary>
        private const int MaskingQuarters = 7;
        private const int MemoryBeats = 4;

        /// <summary>How far the baseline has lately moved from beat to beat, 0 to 127. It is 64 at a quarter of their height.</summary>
        public int Unrest;

        /// <summary>The mean height of recent complexes, peak to peak, in the unit of the signal.</summary>
        private int _height;
        private int _baseline;
        private bool _hasStrayed;

        public void LearnHeight(int height) => _height += (height - _height) / (_height == 0 ? 1 : MemoryBeats);

        /// <summary>Call now and then while a beat is awaited.</summary>
        public void WatchBaseline(LobeFinder lobes)
        {
            int distance = lobes.Signal[lobes.Head - 1] - _baseline;
            _hasStrayed |= distance > _height || distance < -_height;
        }

        /// <summary>Takes a beat, and returns whether others may have been masked before it.</summary>
        public bool MayHaveMaskedBeats(LobeFinder lobes, Candidate beat, int steps, int usualSteps)
        {
            bool hasMasked = _hasStrayed && 4 * steps > MaskingQuarters * usualSteps;
            int baseline = lobes.Signal[(int)(beat.Step - lobes.Origin) - BeforeSteps];
            int moved = steps == RhythmMemory.LongestSteps ? 0 : baseline < _baseline ? _baseline - baseline : baseline - _baseline;
            Unrest += (int)((long)Fixed.Limit * moved / (moved + (_height >> 2) + 1) - Unrest) / MemoryBeats;
            _baseline = baseline;
            _hasStrayed = false;
            return hasMasked;
        }
    }
}
