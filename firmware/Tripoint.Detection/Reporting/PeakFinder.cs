namespace Tripoint.Detection
{
    /// <summary>Finds the R peak near a lobe, as the extreme of the signal.</summary>
    internal sealed class PeakFinder
    {
        /// <summary>The peak is sought within 40 ms of where the lobe puts it, and 48 ms earlier still in a wide complex.</summary>
        private const int SearchSteps = 5;
        private const int WideSearchSteps = 6;
        private const int BaselineSteps = LobeFinder.HoldSteps + 1;

        /// <summary>How strongly a run of upward or downward peaks sways the next, as a contrast.</summary>
        private const int UpwardLean = 80;
        private const int DownwardLean = -48;
        private const int DirectionShift = 3;

        /// <summary>A top is measured against the signal 40 ms to each side, because a broad top alone is moved far by a slight tilt.</summary>
        private const int FootSteps = 5;

        /// <summary>A complex is wide if, where the search begins, it is already over a third of its height.</summary>
        private const int WideEdgeDivisor = 3;

        private readonly int[] _signal;

        /// <summary>Which way recent R peaks pointed, between the two leans.</summary>
        private int _direction;

        private int _highAt;
        private int _lowAt;

        public PeakFinder(LobeFinder lobes)
        {
            _signal = lobes.Signal;
        }

        /// <summary>The height of the last complex, peak to peak.</summary>
        public int Height => _signal[_highAt] - _signal[_lowAt];

        /// <summary>The ticks from the lobe at an index to its R peak.</summary>
        public int Locate(int centre) => TicksToTop(centre, FindPeak(centre - LobeFinder.DelaySteps));

        /// <summary>The same, cheaply, for a beat whose template puts its peak within a step of the truth.</summary>
        public int LocateNear(int centre, int expectedTicks)
        {
            int[] signal = _signal;
            int at = centre + (expectedTicks + Vertex.StepParts / 2 >> Vertex.StepBits);
            int before = signal[at - 1] - signal[at];
            int after = signal[at + 1] - signal[at];
            if ((before ^ after) < 0)
            {
                // On a flank, the top lies the way that the slope grows less.
                at += (before < 0 ? -before : before) < (after < 0 ? -after : after) ? -1 : 1;
            }

            return TicksToTop(centre, at);
        }

        private int TicksToTop(int centre, int at)
        {
            int[] signal = _signal;
            return (at - centre) * Vertex.StepParts + Vertex.Offset(
                2 * signal[at - 1] - signal[at - (FootSteps + 1)] - signal[at + (FootSteps - 1)],
                2 * signal[at] - signal[at - FootSteps] - signal[at + FootSteps],
                2 * signal[at + 1] - signal[at - (FootSteps - 1)] - signal[at + (FootSteps + 1)]);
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
            int edge = WideEdgeDivisor * (signal[first] - baseline);
            if (edge > signal[_highAt] - baseline || edge < signal[_lowAt] - baseline)
            {
                Search(first - WideSearchSteps, first - 1);
            }

            // Where R and S are of a size, the choice must not flip from beat to beat, so it leans the usual way.
            int up = signal[_highAt] - baseline;
            int down = baseline - signal[_lowAt];
            bool isUp = Fixed.Contrast(up > 0 ? up : 0, down > 0 ? down : 0) + _direction > 0;
            _direction += ((isUp ? UpwardLean : DownwardLean) - _direction) >> DirectionShift;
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
