namespace Tripoint.Detection
{
    /// <summary>
    /// Offers the chains any narrow QRS, of either sign, where the heart is too faint to have taught a template. That shape is
    /// symmetric, so whitening the signal, whitening the shape and correlating the two fold into one short filter.
    /// </summary>
    internal sealed class FaintMatcher
    {
        /// <summary>The filter reaches this far to each side.</summary>
        public const int ReachSteps = 6;

        /// <summary>The size from which a peak is offered, in sixteenths of the noise.</summary>
        private const int LeastPeak = 28;

        /// <summary>About 0.2 µV at gain 6: under the converter's own noise.</summary>
        private const int LeastNoise = 8;

        /// <summary>The noise is read every 128 ms, and its mean goes back 2 s.</summary>
        private const int ReadingSteps = 16;
        private const int SettledReadings = 16;

        private readonly Whitener _whitener;
        private readonly ChainSearch _chains;

        // The last two outputs, each within ±2^29; and their mean size, in the last reading and over many.
        private int _output1;
        private int _output2;
        private int _lastSize;
        private int _meanSize;
        private int _readings;
        private int _threshold;

        /// <summary>Once settled, the whitener learns from every other frame, to save time.</summary>
        private bool _isLearning;

        public FaintMatcher(Whitener whitener, ChainSearch chains)
        {
            _whitener = whitener;
            _chains = chains;
        }

        public void Forget()
        {
            _whitener.Forget();
            _readings = 0;
            _threshold = int.MaxValue;
            _output1 = 0;
            _output2 = 0;
        }

        public void Search(LobeFinder lobes, int at, int end, Slicer slicer)
        {
            int[] signal = lobes.Signal;
            _isLearning = !_isLearning || _readings < SettledReadings;
            if (_isLearning)
            {
                slicer.Yield();
                _whitener.Learn(signal, at, end, isFaint: true);
            }

            // The autocorrelation of the whitener's four weights, blurred by a QRS of the shape 1, 4, 1, with a centre near 4096.
            int b = -256 - _whitener.First;
            int c = _whitener.First - _whitener.Second;
            int r3 = _whitener.Second;
            int r2 = 256 * c + b * r3 >> 8;
            int r1 = 256 * b + b * c + c * r3 >> 8;
            int r0 = -2 * (r1 + r2 + r3);
            int scale = 4 * r0 + 2 * r1;
            long weight1 = (4 * r1 + r0 + r2 << 12) / scale;
            long weight2 = (4 * r2 + r1 + r3 << 12) / scale;
            long weight3 = (4 * r3 + r2 << 12) / scale;
            long centre = -2 * (weight1 + weight2 + weight3);

            int output1 = _output1;
            int output2 = _output2;
            while (at < end)
            {
                slicer.Yield();
                int steps = end - at < ReadingSteps ? end - at : ReadingSteps;
                int threshold = _threshold;
                long sum = 0;
                for (int stop = at + steps; at < stop; at++)
                {
                    int output = (int)(centre * signal[at] + weight1 * (signal[at - 2] + signal[at + 2])
                        + weight2 * (signal[at - 4] + signal[at + 4]) + weight3 * (signal[at - 6] + signal[at + 6]) >> 12);
                    int size = output1 < 0 ? -output1 : output1;
                    if (size > threshold && (output1 > 0 ? output1 >= output2 && output1 > output : output1 <= output2 && output1 < output))
                    {
                        slicer.Yield();
                        long ticks = (lobes.Origin + at - 1) * Vertex.StepParts + Vertex.Offset(output2 >> 1, output1 >> 1, output >> 1);
                        long peak = (long)(size < 256L * threshold ? size : 256 * threshold) * LeastPeak / threshold;
                        _chains.Offer(PeakLog.TimeOf(ticks), 0, (int)(output1 < 0 ? -peak : peak), isClear: false, slicer);
                        slicer.Yield();
                    }

                    sum += size;
                    output2 = output1;
                    output1 = output;
                }

                MeasureNoise((int)(sum / steps));
            }

            _output1 = output1;
            _output2 = output2;
        }

        private void MeasureNoise(int size)
        {
            _readings += _readings < SettledReadings ? 1 : 0;

            // One loud stretch is a beat or a click, and barely counts. Two in a row are a burst, which must not pass for beats.
            int lasting = _readings == 1 || size < _lastSize ? size : _lastSize;
            int counted = size >> 1 < _meanSize || size >> 1 < lasting ? size : 2 * (_meanSize > lasting ? _meanSize : lasting);
            _meanSize += (counted - _meanSize) / _readings;
            _lastSize = size;
            int burst = lasting - (lasting >> 2);

            // The standard deviation is 1.25 times the mean size.
            _threshold = (int)((long)((_meanSize > burst ? _meanSize : burst) + LeastNoise) * (5 * LeastPeak) >> 6);
        }
    }
}
