using Tripoint.Detection;

namespace Tripoint.Monitor
{
    /// <summary>The heart rate as Kotov takes it: 60 over the mean of the intervals that ended in the last five seconds.</summary>
    internal sealed class RateMeter
    {
        public const int PartsInBpm = 256;

        private const int WindowTicks = 5 * Beat.TicksPerSecond;

        /// <summary>The rate is stale 3 s after the last beat, or at the slowest rates an interval and the detector's longest wait.</summary>
        private const int StaleTicks = 3 * Beat.TicksPerSecond;
        private const int LongestWaitTicks = Beat.TicksPerSecond;
        private const int SlowestTicks = 5 * Beat.TicksPerSecond / 2;

        /// <summary>As many as five seconds can hold at the shortest interval.</summary>
        private const int Capacity = 27;

        /// <summary>Each interval in pairs of ticks, so that 10 s fit 16 bits.</summary>
        private readonly ushort[] _lengths = new ushort[Capacity];

        /// <summary>How long after the one before it each interval ended, up to what 16 bits hold: 8 s.</summary>
        private readonly ushort[] _spacingTicks = new ushort[Capacity];
        private long _newestEndTicks;
        private int _newest;
        private int _count;

        public void Clear() => _count = 0;

        public void Add(long endTicks, int lengthTicks)
        {
            long spacing = endTicks - _newestEndTicks;
            _newestEndTicks = endTicks;
            _newest = (_newest + 1) % Capacity;
            _spacingTicks[_newest] = (ushort)(spacing > ushort.MaxValue ? ushort.MaxValue : spacing);
            _lengths[_newest] = (ushort)((endTicks >> 1) - (endTicks - lengthTicks >> 1));
            _count += _count < Capacity ? 1 : 0;
        }

        /// <summary>Parts of a beat a minute, or 0 if there are not two recent intervals to go by.</summary>
        /// <remarks>Beats that come late, or slowly, are not stale for it, and the two that a rate needs may be that much older.</remarks>
        public int Rate(long nowTicks, int lagTicks)
        {
            int newest = 2 * _lengths[_newest];
            if (newest + LongestWaitTicks > StaleTicks && newest <= SlowestTicks)
            {
                lagTicks += LongestWaitTicks;
            }

            if (nowTicks - _newestEndTicks > StaleTicks + lagTicks)
            {
                return 0;
            }

            int age = (int)(nowTicks - _newestEndTicks);
            int intervals = 0;
            int sum = 0;
            int slot = _newest;
            while (intervals < _count && age <= (intervals < 2 ? WindowTicks + lagTicks : WindowTicks))
            {
                sum += _lengths[slot];
                age += _spacingTicks[slot];
                intervals++;
                slot = (slot + Capacity - 1) % Capacity;
            }

            return intervals < 2 ? 0 : 30 * Beat.TicksPerSecond * PartsInBpm * intervals / sum;
        }
    }
}
