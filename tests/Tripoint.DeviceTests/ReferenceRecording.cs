using Tripoint.Detection;

namespace Tripoint.DeviceTests
{
    /// <summary>
    /// Half a minute of noisy ECG, made in integers so that it is the same on every platform. The desktop tests compile
    /// this file too, and hold the detector to the same <see cref="ExpectedTicks"/>.
    /// </summary>
    internal sealed class ReferenceRecording : IBeatListener
    {
        public const int Beats = 40;

        private const int Samples = 30 * Beat.SamplesPerSecond;
        private const int FirstPeak = 100;
        private const int Interval = 186;

        public readonly int[] FoundTicks = new int[2 * Beats];
        public int Found;

        /// <summary>A sum over every field of every beat.</summary>
        public int Checksum;

        private long _random = 1;
        private int _wander;

        public static int ExpectedChecksum => 880060;

        public static int[] ExpectedTicks => new int[]
        {
            3196, 9276, 15356, 21052, 27132, 33212, 36992, 44988, 51068, 56764, 62844, 68924, 74620, 78656, 86775,
            92475, 98552, 104631, 110352, 116423, 120323, 128191, 134260, 140346, 146042, 152123, 158224, 161992,
            169994, 176065, 181776, 187852, 193908, 199614, 203668, 211768, 217488, 223567, 229625, 235325,
        };

        /// <summary>Every seventh beat is early, wide and inverted.</summary>
        public static int PeakSample(int beat) => FirstPeak + beat * Interval + (beat % 7 == 6 ? -60 : beat % 3 * 4);

        public static ReferenceRecording Detect(int blockLength)
        {
            var recording = new ReferenceRecording();
            var detector = new TripointDetector(recording);
            int[] block = new int[blockLength];
            for (int next = 0; next < Samples;)
            {
                int count = 0;
                while (count < blockLength && next < Samples)
                {
                    block[count++] = recording.Sample(next++);
                }

                detector.Process(block, count);
            }

            detector.Skip(0);
            return recording;
        }

        public void OnBeat(Beat beat)
        {
            FoundTicks[Found++] = (int)beat.TimeTicks;
            Checksum = (Checksum * 31 + (int)beat.TimeTicks + (int)beat.ReportedSample + 101 * beat.Confidence + beat.Quality) % 1_000_003;
        }

        private static int Triangle(int distance, int halfWidth, int height)
        {
            int inside = halfWidth - (distance < 0 ? -distance : distance);
            return inside > 0 ? height * inside / halfWidth : 0;
        }

        /// <summary>A large negative offset, and noise from the tenth second on, so that signs and the networks are exercised.</summary>
        private int Sample(int n)
        {
            _random = _random * 48_271 % int.MaxValue;
            int noise = (int)(_random % 2001) - 1000;
            _wander += 3 * noise - _wander / 16;
            int value = -5_000_000 + (n > Samples / 3 ? noise + _wander * 2 / 3 : noise / 8);
            for (int beat = n / Interval - 1; beat <= n / Interval + 1; beat++)
            {
                int distance = beat >= 0 && beat < Beats ? n - PeakSample(beat) : Samples;
                value += beat % 7 == 6
                    ? Triangle(distance, 14, -36_000) + Triangle(distance - 60, 30, 9000)
                    : Triangle(distance, 7, 24_000) + Triangle(distance - 9, 5, -6000) + Triangle(distance - 65, 26, 6000);
            }

            return value;
        }
    }
}
