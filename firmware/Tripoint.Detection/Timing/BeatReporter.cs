namespace Tripoint.Detection
{
    /// <summary>Locates an accepted candidate's R peak in the signal, and tells the listener.</summary>
    internal sealed class BeatReporter
    {
        /// <summary>The peak is sought within 40 ms of where the lobe puts it, and 48 ms earlier still in a wide complex.</summary>
        private const int SearchSteps = 5;
        private const int WideSearchSteps = 6;
        private const int BaselineSteps = LobeFinder.HoldSteps + 1;

        /// <summary>How strongly a run of upward or downward peaks sways the next, as a contrast.</summary>
        private const int UpwardLean = 80;
        private const int DownwardLean = -48;

        private readonly Beat _beat = new Beat();
        private readonly LobeFinder _lobes;
        private readonly IBeatListener _listener;

        /// <summary>The number of the sample that step 0 would begin with, and the first sample since the last gap.</summary>
        private long _stepZeroSample;
        private long _firstSample;

        /// <summary>Which way recent R peaks pointed, between the two leans.</summary>
        private int _direction;

        private int _highAt;
        private int _lowAt;

        public BeatReporter(LobeFinder lobes, IBeatListener listener)
        {
            _lobes = lobes;
            _listener = listener;
        }

        /// <summary>The number of the next sample that the lobe finder will take.</summary>
        public long NextSample => _stepZeroSample + 2 * (_lobes.Origin + _lobes.Head);

        public void Restart(long sample, long step)
        {
            _firstSample = sample;
            _stepZeroSample = sample - 2 * step;
        }

        public void Report(Candidate candidate, bool followsGap, int quality)
        {
            int[] signal = _lobes.Signal;
            int peak = FindPeak((int)(candidate.Step - _lobes.Origin) - LobeFinder.DelaySteps);

            // A step sums four samples, whose middle lies half a sample before the step's own first one.
            long ticks = (_stepZeroSample + 2 * (_lobes.Origin + peak)) * Beat.TicksPerSample - Beat.TicksPerSample / 2
                + Vertex.Offset(signal[peak - 1], signal[peak], signal[peak + 1]);

            Beat beat = _beat;
            beat.TimeTicks = ticks > _firstSample * Beat.TicksPerSample ? ticks : _firstSample * Beat.TicksPerSample;
            beat.ReportedSample = NextSample - 1;
            beat.Confidence = 100 - BeatHistory.Doubt(candidate.Score);
            beat.Quality = quality;
            beat.FollowsGap = followsGap;
            _listener.OnBeat(beat);
        }

        private int FindPeak(int expected)
        {
            int[] signal = _lobes.Signal;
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
            int[] signal = _lobes.Signal;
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
