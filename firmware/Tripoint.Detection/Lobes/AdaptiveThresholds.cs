namespace Tripoint.Detection
{
    /// <summary>Follows the size of beats and of the noise between them, and sets a threshold for each sign of slope.</summary>
    internal sealed class AdaptiveThresholds
    {
        /// <summary>About a QRS of 5 µV on an ADS1292 at gain 6: under the converter's own noise.</summary>
        private const int Floor = 400;

        /// <summary>Sizes of the centre lobe, in the slope's unit. 0 until the first beat.</summary>
        public int BeatLevel;
        public int LastBeatSize;

        /// <summary>The mean size of the slope ahead of recent candidates.</summary>
        public int NoiseLevel;

        public int Upper = Floor;
        public int Lower = -Floor;

        /// <summary>By how much positive lobes outgrow negative ones, from -64 to 64.</summary>
        private int _lean;

        /// <summary>Both thresholds are shifted down by this much while beats are overdue.</summary>
        public int SearchShift;

        private int _noiseReadings;
        private bool _wasLow;

        public void Forget()
        {
            BeatLevel = 0;
            LastBeatSize = 0;
            NoiseLevel = 0;
            _noiseReadings = 0;
            _lean = 0;
            SearchShift = 0;
            Update();
        }

        /// <summary>
        /// The first readings count for more, and two in a row far below the level halve it, so that a burst of noise is soon forgotten.
        /// </summary>
        public void LearnNoise(int level)
        {
            bool isLow = level < NoiseLevel >> 2;
            int memory = isLow && _wasLow ? 2 : 8;
            _wasLow = isLow;
            if (_noiseReadings < 8)
            {
                memory = ++_noiseReadings;
            }

            NoiseLevel += (level - NoiseLevel) / memory;
        }

        public void LearnBeat(Candidate beat)
        {
            int size = beat.Size;
            int last = BeatLevel == 0 ? size : LastBeatSize;
            int level = BeatLevel == 0 ? size : BeatLevel;

            // One artefact barely moves the level, but two beats of a new size take it most of the way.
            level += ((size < 2 * level ? size : 2 * level) - level) >> 3;
            if (level < size >> 1 || level > 2 * size)
            {
                level = size < last ? Fixed.Clamp(level, size >> 1, 2 * last) : Fixed.Clamp(level, last >> 1, 2 * size);
            }

            BeatLevel = level;
            LastBeatSize = size;
            _lean += ((beat.IsNegative ? beat.SideDepth - 64 : 64 - beat.SideDepth) - _lean) >> 2;
            SearchShift = 0;
            Update();
        }

        /// <summary>A beat came whose size is not to be learned.</summary>
        public void KeepUp()
        {
            SearchShift = 0;
            Update();
        }

        /// <summary>Beats are overdue, so they may have shrunk.</summary>
        public void Relax()
        {
            if (SearchShift < 20)
            {
                SearchShift++;
            }

            Update();
        }

        private void Update()
        {
            int level = BeatLevel >> SearchShift;

            // Four times the noise, but low enough to pass a beat a fifth of the usual size, or in noise three eighths.
            int threshold = Fixed.Clamp(4 * NoiseLevel, level / 10, (level >> 3) * 3) + Floor;
            int lean = (threshold >> 8) * _lean;
            Upper = threshold + lean;
            Lower = lean - threshold;
        }
    }
}
