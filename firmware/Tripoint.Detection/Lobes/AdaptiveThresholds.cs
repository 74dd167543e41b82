namespace Tripoint.Detection
{
    /// <summary>Follows the size of beats and of the noise between them, and sets a threshold for each sign of slope.</summary>
    internal sealed class AdaptiveThresholds
    {
        /// <summary>A size is divided by 8 before it is contrasted with the noise, so that the contrast is 0 at 18 dB.</summary>
        public const int SnrShift = 3;

        /// <summary>About a QRS of 5 µV on an ADS1292 at gain 6: under the converter's own noise.</summary>
        private const int Floor = 400;

        /// <summary>A threshold is four times the noise, but from a tenth to three eighths of the beats' size.</summary>
        private const int NoiseMultiple = 4;
        private const int LowestDivisor = 10;
        private const int HighestEighths = 3;

        /// <summary>The noise level is a mean over so many readings, or over the second while they are under a quarter of it.</summary>
        private const int NoiseMemory = 8;
        private const int FallingNoiseMemory = 2;
        private const int LowNoiseShift = 2;

        /// <summary>Each beat moves the beats' level an eighth of the way, and the lean a quarter.</summary>
        private const int BeatLevelShift = 3;
        private const int LeanShift = 2;

        /// <summary>By then the thresholds are at their floor.</summary>
        private const int MostSearchShift = 20;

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
            bool isLow = level < NoiseLevel >> LowNoiseShift;
            int memory = isLow && _wasLow ? FallingNoiseMemory : NoiseMemory;
            _wasLow = isLow;
            if (_noiseReadings < NoiseMemory)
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
            level += ((size < 2 * level ? size : 2 * level) - level) >> BeatLevelShift;
            if (level < size >> 1 || level > 2 * size)
            {
                level = size < last ? Fixed.Clamp(level, size >> 1, 2 * last) : Fixed.Clamp(level, last >> 1, 2 * size);
            }

            BeatLevel = level;
            LastBeatSize = size;
            _lean += ((beat.IsNegative ? beat.SideDepth - ComplexMeter.Centre : ComplexMeter.Centre - beat.SideDepth) - _lean) >> LeanShift;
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
            if (SearchShift < MostSearchShift)
            {
                SearchShift++;
            }

            Update();
        }

        private void Update()
        {
            int level = BeatLevel >> SearchShift;
            int threshold = Fixed.Clamp(NoiseMultiple * NoiseLevel, level / LowestDivisor, (level >> 3) * HighestEighths) + Floor;
            int lean = (threshold >> 8) * _lean;
            Upper = threshold + lean;
            Lower = lean - threshold;
        }
    }
}
