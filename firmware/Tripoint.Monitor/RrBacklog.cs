namespace Tripoint.Monitor
{
    /// <summary>RR intervals, in 1/1024 s, that have not yet been sent. Oldest first.</summary>
    public sealed class RrBacklog
    {
        /// <summary>Fifteen seconds at 250 beats a minute. If notifications fail for longer, the oldest go.</summary>
        private const int Capacity = 64;

        private readonly ushort[] _intervals = new ushort[Capacity];
        private int _oldest;

        /// <summary>How many are waiting.</summary>
        public int Count { get; private set; }

        /// <summary>Adds the interval between two beats, given in ticks.</summary>
        public void Add(long startTicks, long endTicks)
        {
            if (Count == Capacity)
            {
                Remove(1);
            }

            // The beats' times are rounded, not their difference, so a sum of intervals never drifts.
            _intervals[(_oldest + Count++) % Capacity] = (ushort)(ToUnits(endTicks) - ToUnits(startTicks));
        }

        /// <summary>The interval at a place in the queue, 0 being the oldest.</summary>
        public int Peek(int place) => _intervals[(_oldest + place) % Capacity];

        /// <summary>Drops the oldest intervals.</summary>
        public void Remove(int count)
        {
            _oldest = (_oldest + count) % Capacity;
            Count -= count;
        }

        /// <summary>1024 units to 8000 ticks is 16 to 125.</summary>
        private static long ToUnits(long ticks) => (ticks * 16 + 62) / 125;
    }
}
