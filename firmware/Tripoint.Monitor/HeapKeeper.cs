using System;
using Tripoint.Hal;

namespace Tripoint.Monitor
{
    /// <summary>
    /// Refuses a heap that would not last, and collects little and often. Left alone, a small heap breaks into holes that fit no
    /// stack frame, and a large one fills up and then stops the capture for a fifth of a second.
    /// </summary>
    internal sealed class HeapKeeper
    {
        /// <summary>The bytes free after the last collection, or -1 if the board cannot tell.</summary>
        public int FreeBytes;

        /// <summary>
        /// What running needs beyond construction: the radio's objects, and a burst of its events on top of the deepest call.
        /// On nanoCLR that comes to 6 KB, and with under 2 KB more the holes between stack frames can still exhaust it.
        /// </summary>
        private const int BaseBytes = 8600;

        /// <summary>The head's detector wraps the chest's, so its stack is deeper.</summary>
        private const int HeadsetBytes = 400;

        /// <summary>The Bluetooth library's objects for one central's subscription to one characteristic.</summary>
        private const int SubscriptionBytes = 200;

        private readonly Board _board;

        /// <summary>Notifications make the garbage, and the live ECG sends fifty times as many.</summary>
        private readonly int _everySeconds;
        private int _seconds;

        /// <summary>Make this last, when all else has its memory.</summary>
        public HeapKeeper(Board board, SensorSettings settings)
        {
            _board = board;
            _everySeconds = settings.LiveEcg ? 1 : 10;
            FreeBytes = board.Heap.Collect();
            int shortBytes = WorkingBytes(settings, board.Power.HasBatteryGauge) - FreeBytes;
            if (FreeBytes >= 0 && shortBytes > 0)
            {
                throw new ArgumentException("The heap is " + Digits.Of(shortBytes)
                    + " bytes too small for these settings. Turn LiveEcg off, or use a board with PSRAM.");
            }
        }

        public static int WorkingBytes(SensorSettings settings, bool hasBatteryGauge)
        {
            int notifiers = (settings.LiveEcg ? 4 : 1) + (hasBatteryGauge ? 1 : 0);
            return BaseBytes + (settings.Location == BodyLocation.Headset ? HeadsetBytes : 0)
                + (notifiers * settings.Centrals - 1) * SubscriptionBytes;
        }

        public void OnSecond()
        {
            if (++_seconds >= _everySeconds)
            {
                _seconds = 0;
                _board.Pacer.Yield();
                FreeBytes = _board.Heap.Collect();
                _board.Pacer.Yield();
            }
        }
    }
}
