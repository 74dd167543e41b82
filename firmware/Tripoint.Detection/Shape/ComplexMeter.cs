namespace Tripoint.Detection
{
    /// <summary>Measures the shape of the signal around a lobe, free of its size and sign.</summary>
    internal sealed class ComplexMeter
    {
        /// <summary>Points in the window: seven steps, 56 ms, on each side of the centre.</summary>
        public const int WindowLength = 15;

        /// <summary>The height to which the centre lobe is scaled.</summary>
        public const int Centre = 64;

        /// <summary>
        /// The measurements of one lobe, as <see cref="ShapeInput"/> lays them out. They begin with its window: the slope around
        /// it, scaled so that the centre is near +64 in either polarity.
        /// </summary>
        public readonly int[] Inputs = new int[ShapeInput.Count];

        public readonly LobeFinder Lobes;

        /// <summary>The sum of the squares of the window.</summary>
        public int Energy;

        private const int Half = WindowLength / 2;
        private const int CubeScale = Centre * Centre * Centre / Fixed.Limit;
        private const int GainBits = 40;

        /// <summary>Spreads the steps to a side lobe over a network's range.</summary>
        private const int SideStepsShift = 4;

        // Steps from the lobe at which the noise is sampled, and the three stretches whose mean slope describes its surroundings.
        private const int NearNoise = 14;
        private const int FarNoise = 25;
        private const int BeforeFirst = 42;
        private const int BeforeLast = 18;
        private const int JustBeforeFirst = 15;
        private const int JustBeforeLast = 9;
        private const int AfterFirst = 9;
        private const int AfterLast = LobeFinder.HoldSteps;

        /// <summary>Steps from the R peak at which the unfiltered outline is read. It shows what the band-pass hides.</summary>
        private readonly sbyte[] _outlineSteps = { -22, -14, -9, -5, -2, 2, 5, 8, 12, 16 };

        private long _measuredStep = -1;

        public ComplexMeter(LobeFinder lobes)
        {
            Lobes = lobes;
        }

        public bool Holds(long step) => step == _measuredStep;

        /// <summary>Lends <see cref="Inputs"/> to a later stage's network, which saves it an array of its own.</summary>
        public int[] LendInputs()
        {
            _measuredStep = -1;
            return Inputs;
        }

        /// <summary>Fills the window, and finds the three points: the centre and an opposite lobe on each side.</summary>
        public void MeasureThreePoints(Candidate candidate)
        {
            int[] slope = Lobes.Slope;
            int[] inputs = Inputs;
            int centre = (int)(candidate.Step - Lobes.Origin);
            _measuredStep = candidate.Step;

            // Eight milliseconds is coarse for a QRS, so the window is shifted onto the lobe's true top.
            int top = slope[centre];
            candidate.IsNegative = top < 0;
            candidate.Size = top < 0 ? -top : top;
            int offset = Vertex.Offset(slope[centre - 1], top, slope[centre + 1]);
            candidate.TopTicks = offset;
            int at = offset < 0 ? centre - Half - 1 : centre - Half;
            long gain = (1L << GainBits) / top;
            long nextWeight = gain * (offset & (Vertex.StepParts - 1));
            long weight = gain * Vertex.StepParts - nextWeight;

            int energy = 1;
            int left = 0;
            int right = 0;
            int leftAt = 0;
            int rightAt = 2 * Half;
            long value = slope[at++];
            for (int i = 0; i < WindowLength; i++)
            {
                int point = (int)((value * weight + (value = slope[at + i]) * nextWeight) >> GainBits);
                if (point < 0)
                {
                    if (point < -Fixed.Limit)
                    {
                        point = -Fixed.Limit;
                    }

                    if (i < Half)
                    {
                        if (point < left)
                        {
                            left = point;
                            leftAt = i;
                        }
                    }
                    else if (point < right)
                    {
                        right = point;
                        rightAt = i;
                    }
                }
                else if (point > Fixed.Limit)
                {
                    point = Fixed.Limit;
                }

                inputs[i] = point;
                energy += point * point;
            }

            Energy = energy;
            int depth = left < right ? -left : -right;
            candidate.SideDepth = depth < Centre ? depth : Centre;

            // The cube keeps the sign, and is -127 for a lobe as deep as the centre is high.
            inputs[ShapeInput.LeftCube] = left < -Centre ? -Fixed.Limit : left * left * left / CubeScale;
            inputs[ShapeInput.RightCube] = right < -Centre ? -Fixed.Limit : right * right * right / CubeScale;
            inputs[ShapeInput.LeftSteps] = (Half - leftAt) << SideStepsShift;
            inputs[ShapeInput.RightSteps] = (rightAt - Half) << SideStepsShift;
        }

        public void MeasureOutline(int centre, Candidate candidate, int[] inputs)
        {
            int[] signal = Lobes.Signal;
            sbyte[] steps = _outlineSteps;
            int peakAt = centre - LobeFinder.DelaySteps;
            int peak = signal[peakAt];
            int size = candidate.Size >> 1;
            long scale = candidate.IsNegative ? Fixed.Limit : -Fixed.Limit;
            for (int i = 0; i < ShapeInput.OutlineLength; i++)
            {
                int drop = peak - signal[peakAt + steps[i]];
                inputs[ShapeInput.Outline + i] = (int)(scale * drop / (drop < 0 ? size - drop : size + drop));
            }
        }

        /// <summary>The mean size of the slope at two moments ahead of the lobe. Averaged over many lobes, two are enough.</summary>
        public int SampleNoise(int centre)
        {
            int near = Lobes.Slope[centre - NearNoise];
            int far = Lobes.Slope[centre - FarNoise];
            return ((near < 0 ? -near : near) + (far < 0 ? -far : far)) >> 1;
        }

        public void MeasureSurroundings(int centre, int size, int[] inputs)
        {
            inputs[ShapeInput.SizeToBefore] =
                Fixed.Contrast(size >> AdaptiveThresholds.SnrShift, MeanSize(centre - BeforeFirst, centre - BeforeLast, stride: 3));
            inputs[ShapeInput.SizeToJustBefore] =
                Fixed.Contrast(size >> AdaptiveThresholds.SnrShift, MeanSize(centre - JustBeforeFirst, centre - JustBeforeLast, stride: 2));
            inputs[ShapeInput.SizeToAfter] =
                Fixed.Contrast(size >> AdaptiveThresholds.SnrShift, MeanSize(centre + AfterFirst, centre + AfterLast, stride: 2));
        }

        private int MeanSize(int first, int last, int stride)
        {
            int[] slope = Lobes.Slope;
            long sum = 0;
            for (int i = first; i <= last; i += stride)
            {
                int value = slope[i];
                sum += value < 0 ? -value : value;
            }

            return (int)(sum / ((last - first) / stride + 1));
        }
    }
}
