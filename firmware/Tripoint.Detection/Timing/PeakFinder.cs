namespace Tripoint.Detection
{
    /// <summary>Finds the R peak near a lobe, as the extreme of the signal. Noise moves it, so it only teaches the templates.</summary>
    internal sealed class PeakFinder
    {
        /// <summary>The peak is sought within 40 ms of where the lobe puts it, and 48 ms earlier still in a wide complex.</summary>
        private const int SearchSteps = 5;
        private const int WideSearchSteps = 6;
        private const int BaselineSteps = LobeFinder.HoldSteps + 1;

        /// <summary>How strongly a run of upward or downward peaks sways the next, as a contrast.</summary>
        private const int UpwardLean = 80;
        private const int DownwardLean = -48;

        /// <summary>The mean height of recent complexes, peak to peak, in the unit of the signal.</summary>
        public int Height;

        private readonly int[] _signal;

        /// <summary>Which way recent R peaks pointed, between the two leans.</summary>
        private int _direction;

        private int _highAt;
        private int _lowAt;

        public PeakFinder(LobeFinder lobes)
        {
            _signal = lobes.Signal;
        }

        /// <summary>The place of the peak in the signal, in ticks from its index 0, given the index of the lobe.</summary>
        public int Locate(int centre)
        {
            int peak = FindPeak(centre - LobeFinder.DelaySteps);
            int height = _signal[_highAt] - _signal[_lowAt];
            Height += (height - Height) / (Height == 0 ? 1 : 4);
            return peak * Vertex.StepParts + Vertex.Offset(_signal[peak - 1], _signal[peak], _signal[peak + 1]);
        }

        private int FindPeak(int expected)
        {
            int[] signal = _signal;
            int first = expected - SearchSteps;
            _highAt = expected;
            _lowAt = expected;
            Search(first, expected + SearchSteps);

            // A wide complex is sharpest at its end. If the search began far from the baseline, the peak may lie earlier.
            int baseline = (signal[expected - BaselineSteps] + signal[expected + BaselineSteps]) >> 1;
            int edge = 3 * (signal[first] - baseline);
            if (edge > signal[_highAt] - baseline || edge < signal[_lowAt] - baseline)
            {
                Search(first - WideSearchSteps, first - 1);
            }

            // Where R and S are of a size, the choice must not flip from beat to beat, so it leans the usual way.
            int up = signal[_highAt] - baseline;
            int down = baseline - signal[_lowAt];
            bool isUp = Fixed.Contrast(up > 0 ? up : 0, down > 0 ? down : 0) + _direction > 0;
            _direction += ((isUp ? UpwardLean : DownwardLean) - _direction) >> 3;
            return isUp ? _highAt : _lowAt;
        }

        private void Search(int first, int last)
        {
            int[] signal = _signal;
            int high = signal[_highAt];
            int low = signal[_lowAt];
            for (int i = first; i <= last; i++)
            {
                int value = signal[i];
                if (value > high)
                {
                    high = value;
                    _highAt = i;
                }
                else if (value < low)
                {
                    low = value;
                    _lowAt = i;
                }
            }
        }
    }
}
