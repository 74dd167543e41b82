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
        internal readonly IGattLinks Links;
        internal readonly ILightSleep LightSleep;
        internal readonly IPacer Pacer;

        /// <summary>As the next, for a board whose free memory is not known.</summary>
        public Board(IClock clock, IAds1292Port port, ICapture capture, IGattServer gatt, IPower power, ILog log)
            : this(clock, port, capture, gatt, power, log, new Lacking())
        {
        }

        /// <summary>
        /// Gathers the adapters. The board admits one central unless <paramref name="gatt"/> is also an <see cref="IGattLinks"/>,
        /// and sleeps only deeply unless <paramref name="power"/> is also an <see cref="ILightSleep"/>.
        /// </summary>
        public Board(IClock clock, IAds1292Port port, ICapture capture, IGattServer gatt, IPower power, ILog log, IHeap heap)
            : this(clock, port, capture, gatt, power, log, heap, gatt as IGattLinks ?? new SingleLink(gatt), power as ILightSleep ?? new Lacking())
        {
        }

        /// <summary>Gathers the adapters, with every ability that the sensor can use.</summary>
        public Board(
            IClock clock, IAds1292Port port, ICapture capture, IGattServer gatt, IPower power, ILog log,
            IHeap heap, IGattLinks links, ILightSleep lightSleep)
        {
            Clock = clock;
            Port = port;
            Capture = capture;
            Gatt = gatt;
            Power = power;
            Log = log;
            Heap = heap;
            Links = links;
            LightSleep = lightSleep;
            Pacer = capture as IPacer ?? new SleepingPacer(capture, clock);
        }

        private sealed class Lacking : IHeap, ILightSleep
        {
            public int Collect() => -1;

            public bool TryLightSleep(int seconds) => false;
        }
    }
}
