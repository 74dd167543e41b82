namespace Tripoint.Detection
{
    /// <summary>The filter's last 32 peaks, so that a chain of them fits the bits of a word.</summary>
    internal sealed class PeakLog
    {
        public const int Capacity = 32;
        public const int Mask = Capacity - 1;

        /// <summary>The low 16 bits of each peak's time, in half samples. Only differences are used.</summary>
        public readonly short[] Times = new short[Capacity];

        /// <summary>In sixteenths of the noise.</summary>
        public readonly byte[] Sizes = new byte[Capacity];

        /// <summary>The low 16 bits of the newest peak's number. It is at <c>Newest &amp; Mask</c>.</summary>
        public short Newest;

        public void Add(short time, int size)
        {
            Newest++;
            Times[Newest & Mask] = time;
            Sizes[Newest & Mask] = (byte)(size < byte.MaxValue ? size : byte.MaxValue);
        }
    }
}
