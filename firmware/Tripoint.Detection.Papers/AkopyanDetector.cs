using System;

namespace Tripoint.Detection.Papers
{
    /// <summary>
    /// Akopyan's digital-filter detector: a four-sample difference, a 1-4-6-4-1 filter, and two thresholds crossed three times.
    /// </summary>
    public sealed class AkopyanDetector : SampleDetector
    {
        /// <summary>The paper's L and Ci.</summary>
        private const int WindowSamples = 40;
        private const int RepeatsNeeded = 10;

        private const int LearningSamples = 5 * Beat.SamplesPerSecond;
        private const int FilterDelay = 4;

        private readonly int[] _input = new int[9];
        private int _learned;

        private long _sum;
        private long _thresholdSquared;

        // When the signal last stood above +C, when it then fell below -C, and when it last crossed zero downwards.
        private long _aboveAt;
        private bool _hasFallen;
        private long _peakAt;
        private long _lastBeatAt = -WindowSamples;

        /// <summary>Creates a detector that learns its threshold in the first five seconds, and is silent until then.</summary>
        public AkopyanDetector(IBeatListener listener)
            : base(listener)
        {
        }

        private protected override void Start()
        {
            Array.Clear(_input, 0, _input.Length);
            _aboveAt = Now - WindowSamples;
            _hasFallen = false;
        }

        private protected override void Take(int sample)
        {
            int[] s = _input;
            Array.Copy(s, 1, s, 0, 8);
            s[8] = sample;

            // Equations 1 and 2.
            int y = s[8] - s[4] + 4 * (s[7] - s[3]) + 6 * (s[6] - s[2]) + 4 * (s[5] - s[1]) + s[4] - s[0];
            if (_learned < LearningSamples)
            {
                Learn(y < 0 ? -y : y);
            }
            else if ((long)y * y <= _thresholdSquared)
            {
                _peakAt = y > 0 && !_hasFallen ? Now : _peakAt;
            }
            else if (y < 0)
            {
                _hasFallen = true;
            }
            else
            {
                OnAbove();
            }
        }

        /// <summary>
        /// Equation 3 squares the mean of a signal whose mean is zero. It is read as the mean size,
        /// and since that makes C a square, it is compared with the signal's square.
        /// </summary>
        private void Learn(int size)
        {
            _sum += size;
            if (++_learned == LearningSamples)
            {
                long mean = _sum / LearningSamples;
                _thresholdSquared = mean * mean * 5 / 3;
            }
        }

        /// <summary>Equation 4. The window slides by a sample, so a pattern that spans n samples is found in L - n windows.</summary>
        private void OnAbove()
        {
            long repeats = WindowSamples - (Now - _aboveAt);
            if (_hasFallen && repeats > RepeatsNeeded && _peakAt - _lastBeatAt > WindowSamples)
            {
                _lastBeatAt = _peakAt;
                Send(_peakAt - FilterDelay);
            }

            _aboveAt = Now;
            _peakAt = Now;
            _hasFallen = false;
        }
    }
}
