using System;

namespace Tripoint.Detection.Papers
{
    /// <summary>
    /// Pan and Tompkins' filters (Kotov 1.2.1, with the original equations) scaled from 200 to 250 samples/s,
    /// and Hamilton's peak picking. It is the yardstick for cost, so it is written as tightly as the default:
    /// one loop, state in locals, a sliding buffer instead of rings.
    /// </summary>
    public sealed class PanTompkinsDetector : IBeatDetector
    {
        private const int LowPassSpan = 7;
        private const int HighPassSpan = 40;
        private const int WindowSpan = 38;

        /// <summary>A peak is declared when the sum has halved, or after 96 ms.</summary>
        private const int PeakTimeout = 24;

        /// <summary>The delay of the low-pass and the high-pass together.</summary>
        private const int FilterDelay = LowPassSpan - 1 + HighPassSpan / 2;

        private const int Kept = 96;
        private const int Capacity = Kept + 128;

        private readonly int[] _input = new int[Capacity];
        private readonly int[] _low = new int[Capacity];
        private readonly int[] _band = new int[Capacity];
        private readonly long[] _squares = new long[Capacity];
        private readonly HamiltonRules _rules;

        private bool _isRunning;
        private long _origin = -Kept;
        private int _head = Kept;
        private int _lowSlope;
        private int _lowSum;
        private int _highSum;
        private long _windowSum;
        private long _peak;
        private int _peakAt;

        /// <summary>Creates a detector that learns from its first two seconds.</summary>
        /// <param name="listener">Receives the beats.</param>
        public PanTompkinsDetector(IBeatListener listener)
        {
            _rules = new HamiltonRules(new BeatSender(listener));
        }

        /// <inheritdoc/>
        public void Process(int[] samples, int count)
        {
            if (!_isRunning && count > 0)
            {
                Start(samples[0]);
            }

            for (int next = 0; next < count;)
            {
                int length = count - next < Capacity - _head ? count - next : Capacity - _head;
                Array.Copy(samples, next, _input, _head, length);
                Filter(_head + length);
                next += length;
                if (_head == Capacity)
                {
                    Slide();
                }
            }
        }

        /// <inheritdoc/>
        public void Skip(int count)
        {
            if (_isRunning)
            {
                _rules.Finish(_origin + _head - 1);
            }

            _isRunning = false;
            _origin += count;
        }

        private void Filter(int end)
        {
            int[] input = _input;
            int[] low = _low;
            int[] band = _band;
            long[] squares = _squares;
            int lowSlope = _lowSlope;
            int lowSum = _lowSum;
            int highSum = _highSum;
            long windowSum = _windowSum;
            long peak = _peak;
            int peakAt = _peakAt;

            for (int n = _head; n < end; n++)
            {
                // Gain 49 on 25 bits of swing stays within 31; the shift leaves room for the high-pass.
                lowSlope += input[n] - 2 * input[n - LowPassSpan] + input[n - 2 * LowPassSpan];
                lowSum += lowSlope;
                highSum += (low[n] = lowSum >> 6) - low[n - HighPassSpan];
                int slope = 2 * ((band[n] = low[n - HighPassSpan / 2] - highSum / HighPassSpan) - band[n - 4]) + band[n - 1] - band[n - 3];

                // A slope of 27 bits would overflow the window's sum when squared, hence the shift.
                long last = windowSum;
                windowSum += (squares[n] = (long)slope * slope >> 4) - squares[n - WindowSpan];
                if (windowSum > peak)
                {
                    if (windowSum > last)
                    {
                        peak = windowSum;
                        peakAt = n;
                    }
                }
                else if (peak > 0 && (windowSum < peak >> 1 || n - peakAt > PeakTimeout))
                {
                    Declare(peak, peakAt, n);
                    peak = 0;
                }
            }

            _head = end;
            _lowSlope = lowSlope;
            _lowSum = lowSum;
            _highSum = highSum;
            _windowSum = windowSum;
            _peak = peak;
            _peakAt = peakAt;
        }

        /// <summary>Locates the R peak and the steepest slope under a peak of the sum, if the rules could want them.</summary>
        private void Declare(long height, int peakAt, int now)
        {
            int rAt = peakAt - WindowSpan / 2;
            long steepest = 0;
            if (_rules.MayMatter(height))
            {
                int[] band = _band;
                long[] squares = _squares;
                int largest = 0;
                for (int n = peakAt - WindowSpan; n <= peakAt; n++)
                {
                    int size = band[n] < 0 ? -band[n] : band[n];
                    if (size > largest)
                    {
                        largest = size;
                        rAt = n;
                    }

                    if (squares[n] > steepest)
                    {
                        steepest = squares[n];
                    }
                }
            }

            _rules.OnPeak(height, steepest, _origin + rAt - FilterDelay, _origin + now);
        }

        private void Slide()
        {
            const int Shift = Capacity - Kept;
            Array.Copy(_input, Shift, _input, 0, Kept);
            Array.Copy(_low, Shift, _low, 0, Kept);
            Array.Copy(_band, Shift, _band, 0, Kept);
            Array.Copy(_squares, Shift, _squares, 0, Kept);
            _head = Kept;
            _peakAt -= Shift;
            _origin += Shift;
            _rules.OnTime(_origin + Kept - 1);
        }

        private void Start(int sample)
        {
            // A history that has always stood at the first sample filters to zero.
            for (int n = 0; n < Kept; n++)
            {
                _input[n] = sample;
                _low[n] = 0;
                _band[n] = 0;
                _squares[n] = 0;
            }

            _origin += _head - Kept;
            _head = Kept;
            _lowSlope = 0;
            _lowSum = 0;
            _highSum = 0;
            _windowSum = 0;
            _peak = 0;
            _rules.Start(_origin + Kept);
            _isRunning = true;
        }
    }
}
