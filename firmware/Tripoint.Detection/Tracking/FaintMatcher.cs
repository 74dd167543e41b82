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

        /// <summary>The QRS is taken as three points 16 ms apart: 1, this, and 1.</summary>
        private const int QrsPeak = 4;
        private const int WeightBits = 12;

        /// <summary>No peak counts as more than so many times the threshold.</summary>
        private const int MostPeakRatio = 256;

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

            // The whitener as four taps, of which the first is 1; and their autocorrelation, whose last lag is the last tap.
            int tap1 = -Whitener.One - _whitener.First;
            int tap2 = _whitener.First - _whitener.Second;
            int lag3 = _whitener.Second;
            int lag2 = Whitener.One * tap2 + tap1 * lag3 >> Whitener.WeightBits;
            int lag1 = Whitener.One * tap1 + tap1 * tap2 + tap2 * lag3 >> Whitener.WeightBits;
            int lag0 = -2 * (lag1 + lag2 + lag3);

            // That is blurred by the QRS, and scaled to a centre near 1.
            int scale = QrsPeak * lag0 + 2 * lag1;
            long weight1 = (QrsPeak * lag1 + lag0 + lag2 << WeightBits) / scale;
            long weight2 = (QrsPeak * lag2 + lag1 + lag3 << WeightBits) / scale;
            long weight3 = (QrsPeak * lag3 + lag2 << WeightBits) / scale;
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
                        + weight2 * (signal[at - 4] + signal[at + 4]) + weight3 * (signal[at - 6] + signal[at + 6]) >> WeightBits);
                    int size = output1 < 0 ? -output1 : output1;
                    if (size > threshold && (output1 > 0 ? output1 >= output2 && output1 > output : output1 <= output2 && output1 < output))
                    {
                        slicer.Yield();
                        long ticks = (lobes.Origin + at - 1) * Vertex.StepParts + Vertex.Offset(output2 >> 1, output1 >> 1, output >> 1);
                        long peak = (long)(size < (long)MostPeakRatio * threshold ? size : MostPeakRatio * threshold) * LeastPeak / threshold;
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
