namespace Tripoint.Detection
{
    /// <summary>
    /// All the faint search's work on every sample: a filter matched to a narrow QRS, and its peaks, measured against the noise.
    /// One weight adapts, between the brain's slow waves and the muscles' fast ones.
    /// </summary>
    internal sealed class FaintFilter
    {
        /// <summary>The noise is measured over this many samples at a time, 128 ms.</summary>
        public const int FrameSamples = 32;

        /// <summary>A peak is found when its centre lies this many half samples before the next sample.</summary>
        public const int DelayHalfSamples = 26;

        /// <summary>The size from which a peak is offered, in sixteenths of the noise.</summary>
        private const int LeastPeak = 28;

        /// <summary>About 0.2 µV at gain 6: under the converter's own noise.</summary>
        private const int LeastNoise = 16;

        private const int FrameSteps = FrameSamples / 2;
        private const int SettledFrames = 16;

        /// <summary>The size of the peak at which <see cref="Scan"/> stopped, signed, in sixteenths of the noise; or 0.</summary>
        public int Peak;

        /// <summary>How far that peak lies from its step, in half samples.</summary>
        public int PeakOffset;

        private readonly int _flankDepth;

        // Sums of five samples, within ±2^26; their second differences, within ±2^28; and the output, within ±2^29.
        private int _last;
        private int _lastThree;
        private int _level1;
        private int _level2;
        private int _level3;
        private int _level4;
        private int _bend1;
        private int _bend2;
        private int _bend3;
        private int _bend4;
        private int _output1;
        private int _output2;

        /// <summary>The weight of the flanks, of 256.</summary>
        private int _flankWeight;

        // The output's size: summed over this frame, the mean of the last one, and the running mean.
        private long _sum;
        private int _lastFrame;
        private int _mean;
        private int _frames;
        private int _threshold;

        public FaintFilter(short[] tuning)
        {
            _flankDepth = tuning[HeadTuning.FlankDepth];
        }

        public void Forget()
        {
            _flankWeight = 48;
            _frames = 0;
            _threshold = int.MaxValue;
        }

        /// <summary>Starts as if the input had always stood at this value.</summary>
        public void Prime(int sample)
        {
            _last = sample;
            _lastThree = 3 * sample;
            _level1 = 5 * sample;
            _level2 = _level1;
            _level3 = _level1;
            _level4 = _level1;
            _bend1 = 0;
            _bend2 = 0;
            _bend3 = 0;
            _bend4 = 0;
            _output1 = 0;
            _output2 = 0;
            _sum = 0;
        }

        /// <summary>
        /// Filters pairs from <paramref name="next"/> until the end or a peak, and returns the index of the first sample left.
        /// </summary>
        public int Scan(int[] samples, int next, int end)
        {
            // Locals, because a field costs the interpreter three times as much.
            int last = _last;
            int lastThree = _lastThree;
            int level1 = _level1;
            int level2 = _level2;
            int level3 = _level3;
            int level4 = _level4;
            int bend1 = _bend1;
            int bend2 = _bend2;
            int bend3 = _bend3;
            int bend4 = _bend4;
            int output1 = _output1;
            int output2 = _output2;
            long weight = _flankWeight;
            long sum = _sum;
            Peak = 0;
            while (next < end)
            {
                // Five samples cancel hum at 50 Hz, and the second difference nearly all of that at 60.
                int newest = samples[next + 1];
                int pair = samples[next] + newest;
                int level = lastThree + pair;
                lastThree = last + pair;
                last = newest;
                int bend = level2 + level2 - level - level4;
                int output = bend2 + (int)((bend + bend4) * weight >> 8);
                int size = output1 < 0 ? -output1 : output1;
                if (size > _threshold && (output1 > 0 ? output1 >= output2 && output1 > output : output1 <= output2 && output1 < output))
                {
                    Peak = Fixed.Clamp((int)((long)output1 * LeastPeak / _threshold), -8000, 8000);
                    PeakOffset = (Vertex.Offset(output2 >> 1, output1 >> 1, output >> 1) + 8) >> 4;
                    end = 0;
                }

                sum += size;
                level4 = level3;
                level3 = level2;
                level2 = level1;
                level1 = level;
                bend4 = bend3;
                bend3 = bend2;
                bend2 = bend1;
                bend1 = bend;
                output2 = output1;
                output1 = output;
                next += 2;
            }

            _last = last;
            _lastThree = lastThree;
            _level1 = level1;
            _level2 = level2;
            _level3 = level3;
            _level4 = level4;
            _bend1 = bend1;
            _bend2 = bend2;
            _bend3 = bend3;
            _bend4 = bend4;
            _output1 = output1;
            _output2 = output2;
            _sum = sum;
            return next;
        }

        /// <summary>Call after each <see cref="FrameSamples"/>.</summary>
        public void EndFrame()
        {
            int frame = (int)(_sum / FrameSteps);
            _sum = 0;
            _frames += _frames < 8 * SettledFrames ? 1 : 0;

            // One loud frame is a beat or a click, and barely counts. Two in a row are a burst, which must not pass for beats.
            int lasting = _frames == 1 || frame < _lastFrame ? frame : _lastFrame;
            int counted = frame >> 1 < _mean || frame >> 1 < lasting ? frame : 2 * (_mean > lasting ? _mean : lasting);
            _mean += (counted - _mean) / (_frames < SettledFrames ? _frames : SettledFrames);
            _lastFrame = frame;
            int burst = lasting - (lasting >> 2);
            int noise = (_mean > burst ? _mean : burst) + LeastNoise;

            // The standard deviation is 1.25 times the mean size.
            _threshold = (int)((long)noise * (5 * LeastPeak) >> 6);
            Adapt();
        }

        /// <summary>
        /// Steps the weight towards the least output for the same QRS. The flanks, less the share that a QRS has in them, are noise
        /// alone, so whatever the output has in common with them is too much.
        /// </summary>
        private void Adapt()
        {
            long flanks = ((long)(_output1 - _bend3) << 8) / _flankWeight;
            long noise = flanks + ((long)_bend3 * _flankDepth >> 4);
            int step = _frames < 8 * SettledFrames ? 6 : 2;

            // Never 0, so that the flanks can be had back from the output.
            _flankWeight = Fixed.Clamp(_flankWeight + (noise < 0 == _output1 < 0 ? -step : step), -63, 255) | 1;
        }
    }
}
