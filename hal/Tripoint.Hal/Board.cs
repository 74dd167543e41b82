using Tripoint.Hal.Ads1292;
using Tripoint.Hal.Ble;
using Tripoint.Hal.Capture;

namespace Tripoint.Hal
{
    /// <summary>One set of adapters: an ESP32's, or the simulator's.</summary>
    public sealed class Board
    {
        /// <summary>Time.</summary>
        public readonly IClock Clock;

        /// <summary>The wires to the converter.</summary>
        public readonly IAds1292Port Port;

        /// <summary>The way in which samples are fetched from it.</summary>
        public readonly ICapture Capture;

        /// <summary>The radio.</summary>
        public readonly IGattServer Gatt;

        /// <summary>Battery and sleep.</summary>
        public readonly IPower Power;

        /// <summary>Messages.</summary>
        public readonly ILog Log;

        internal readonly IHeap Heap;

        /// <summary>Gathers the adapters of a board whose free memory is not known.</summary>
        public Board(IClock clock, IAds1292Port port, ICapture capture, IGattServer gatt, IPower power, ILog log)
            : this(clock, port, capture, gatt, power, log, new UnknownHeap())
        {
        }

        /// <summary>Gathers the adapters.</summary>
        public Board(IClock clock, IAds1292Port port, ICapture capture, IGattServer gatt, IPower power, ILog log, IHeap heap)
        {
            Heap = heap;
            Clock = clock;
            Port = port;
            Capture = capture;
            Gatt = gatt;
            Power = power;
            Log = log;
        }

        private sealed class UnknownHeap : IHeap
        {
            public int Collect() => -1;
        }
    }
}
