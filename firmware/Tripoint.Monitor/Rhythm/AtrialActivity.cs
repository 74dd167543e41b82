using Tripoint.Detection;

namespace Tripoint.Monitor.Rhythm
{
    /// <summary>Looks for a P wave: something ahead of the QRS that is the same from beat to beat. In fibrillation there is none.</summary>
    internal sealed class AtrialActivity
    {
        /// <summary>Where <see cref="Scatter"/> rests while the rhythm is too regular to ask.</summary>
        public const int Undecided = 200;

        /// <summary>From 304 to 80 ms before the R peak, every 32 ms. The first point's own pair starts a sample earlier.</summary>
        private const int FirstOffset = -77;
        private const int Stride = 8;
        private const int Points = 6;
        private const int LeastPoints = 3;
        private const int TWaveSamples = 90;

        /// <summary>The beats that the usual wave remembers, and the scatter.</summary>
        private const int WaveBeats = 16;
        private const int ScatterBeats = 12;

        /// <summary>A squared correlation of 1.</summary>
        private const int OneBits = 8;
        private const int One = 1 << OneBits;

        /// <summary>
        /// One less the signed square of the correlation with the usual wave, of 256: near 0 with clear P waves, 256 with none.
        /// </summary>
        public int Scatter = Undecided;

        private readonly int[] _samples;

        /// <summary>Within ±2^25, so a sum of products takes 53 bits.</summary>
        private readonly int[] _usualBends = new int[Points];

        public AtrialActivity(SignalHistory history)
        {
            _samples = history.Samples;
        }

        public void Measure(int peak, int intervalSamples)
        {
            // Points within 360 ms of the beat before lie on its T wave, which repeats in fibrillation too.
            int first = (TWaveSamples - FirstOffset - intervalSamples + Stride - 1) / Stride;
            first = Fixed.Clamp(first, 0, Points - LeastPoints);

            int at = peak + FirstOffset + first * Stride;
            int before = Read(at);
            int middle = Read(at + Stride);
            at += 2 * Stride;
            long product = 0;
            long energy = 1;
            long usualEnergy = 1;
            for (int i = first; i < Points; i++)
            {
                // Second differences, so that a sloping baseline is not taken for a wave.
                int after = Read(at);
                at += Stride;
                long bend = middle - ((before + after) >> 1);
                long usual = _usualBends[i];
                product += bend * usual;
                energy += bend * bend;
                usualEnergy += usual * usual;
                _usualBends[i] = (int)(usual + (bend - usual) / WaveBeats);
                before = middle;
                middle = after;
            }

            int likeness = (int)((One * product / energy) * (One * product / usualEnergy) >> OneBits);
            Scatter += ((product < 0 ? One + likeness : One - likeness) - Scatter) / ScatterBeats;
        }

        private int Read(int at) => _samples[at & SignalHistory.Mask] + _samples[(at & SignalHistory.Mask) + 2];
    }
}
