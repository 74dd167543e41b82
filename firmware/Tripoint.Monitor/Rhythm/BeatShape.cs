using Tripoint.Detection;

namespace Tripoint.Monitor.Rhythm
{
    /// <summary>Compares a beat's outline with the wearer's usual one: Akopyan's "widened and deformed".</summary>
    internal sealed class BeatShape
    {
        /// <summary>The samples needed before and after the R peak.</summary>
        public const int Before = 78;
        public const int After = 60;

        private const int Points = 9;
        private const int Peak = 3;

        /// <summary>The baseline is read 100 ms before the R peak.</summary>
        private const int BaselineSamples = 25;

        /// <summary>The usual beat is known from so many. From the second count on, every fourth keeps it up to date.</summary>
        private const int KnownBeats = 3;
        private const int SettledBeats = 8;
        private const int LearningMask = 3;

        /// <summary>A beat moves the usual one a quarter of the way, or an eighth if it differs by so many times the usual amount.</summary>
        private const int LearningShift = 2;
        private const int OddLearningShift = 3;
        private const int OddRatio = 3;

        /// <summary>Samples from the R peak. The last two lie on the ST segment and the T wave.</summary>
        private readonly sbyte[] _offsets = { -16, -9, -4, 0, 5, 10, 18, 34, 56 };

        // Both are sums of two samples against the baseline: within ±2^25.
        private readonly int[] _outline = new int[Points];
        private readonly int[] _usual = new int[Points];

        private readonly int[] _samples;
        private int _usualArea;
        private int _usualHeight;
        private int _usualDifference;
        private int _learned;
        private int _offered;

        // Of the beat last measured.
        private int _area;
        private int _height;
        private int _distance;
        private int _difference;

        public BeatShape(SignalHistory history)
        {
            _samples = history.Samples;
        }

        /// <summary>Whether enough beats have been seen to know the usual one.</summary>
        public bool IsKnown => _learned >= KnownBeats;

        public void Forget() => _learned = 0;

        /// <summary>Measures the beat whose R peak is at index <paramref name="peak"/> of the history.</summary>
        public void Measure(int peak, int[] inputs)
        {
            const int Mask = SignalHistory.Mask;
            int[] samples = _samples;
            sbyte[] offsets = _offsets;
            int[] outline = _outline;
            int[] usual = _usual;

            // Samples two apart cancel 62 Hz, and most of the hum with it.
            int baseline = samples[(peak - BaselineSamples) & Mask] + samples[(peak - (BaselineSamples - 2)) & Mask];
            int area = 0;
            int before = peak - 1;
            int distance = 0;
            for (int i = 0; i < Points; i++)
            {
                int at = (before + offsets[i]) & Mask;
                int value = outline[i] = samples[at] + samples[at + 2] - baseline;
                int error = value - usual[i];
                distance += error < 0 ? -error : error;
                area += value < 0 ? -value : value;
            }

            int height = outline[Peak] < 0 ? -outline[Peak] : outline[Peak];
            _area = area;
            _height = height;
            inputs[BeatInput.LastDifference] = _difference;
            _difference = Fixed.Contrast(distance, _usualArea >> 1);
            _distance = distance;
            inputs[BeatInput.Difference] = _difference;
            inputs[BeatInput.DifferenceToUsual] = Fixed.Contrast(distance >> 1, _usualDifference);
            inputs[BeatInput.Height] = Fixed.Contrast(height, _usualHeight);
            inputs[BeatInput.Area] = Fixed.Contrast(area, _usualArea);
            inputs[BeatInput.Width] = Fixed.Contrast(area >> 2, height);
            int tail = outline[Points - 1] - usual[Points - 1] + outline[Points - 2] - usual[Points - 2];
            int tailScale = (tail < 0 ? -tail : tail) + _usualHeight / 2 + 1;
            inputs[BeatInput.Repolarisation] = (int)((long)Fixed.Limit * (outline[Peak] < 0 ? -tail : tail) / tailScale);
        }

        /// <summary>Blends the beat just measured into the usual one. An odd one counts for little, unless it becomes the rule.</summary>
        public void Learn()
        {
            if (_learned == SettledBeats && (++_offered & LearningMask) != 0)
            {
                return;
            }

            int shift = _distance / OddRatio < _usualDifference ? LearningShift : OddLearningShift;
            if (_learned < SettledBeats)
            {
                _learned++;
                shift = (_learned + 1) / 3;
            }

            int[] outline = _outline;
            int[] usual = _usual;
            for (int i = 0; i < Points; i++)
            {
                usual[i] += (outline[i] - usual[i]) >> shift;
            }

            _usualArea += (_area - _usualArea) >> shift;
            _usualHeight += (_height - _usualHeight) >> shift;
            _usualDifference += ((_learned == 1 ? _area >> 2 : _distance) - _usualDifference) >> shift;
        }
    }
}
