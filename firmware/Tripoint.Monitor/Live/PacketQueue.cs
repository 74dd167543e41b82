using System;
using Tripoint.Hal.Ble;

namespace Tripoint.Monitor.Live
{
    /// <summary>Notifications of one characteristic and one length, waiting for a free moment. When full it drops the newest.</summary>
    internal sealed class PacketQueue
    {
        public readonly INotifier Notifier;

        /// <summary>Fill in all of this, then <see cref="Enqueue"/> it. Sending uses it too.</summary>
        public readonly byte[] Draft;

        private readonly byte[] _packets;

        /// <summary>Both in bytes.</summary>
        private int _oldest;
        private int _count;

        public PacketQueue(INotifier notifier, int length, int capacity)
        {
            Notifier = notifier;
            Draft = new byte[length];
            _packets = new byte[length * capacity];
        }

        public bool IsEmpty => _count == 0;

        public void Enqueue()
        {
            if (_count < _packets.Length)
            {
                Array.Copy(Draft, 0, _packets, (_oldest + _count) % _packets.Length, Draft.Length);
                _count += Draft.Length;
            }
        }

        /// <summary>Sends the oldest. Returns false if the stack would not take it; then it stays queued.</summary>
        public bool SendOne()
        {
            Array.Copy(_packets, _oldest, Draft, 0, Draft.Length);
            if (!Notifier.Notify(Draft, Draft.Length))
            {
                return false;
            }

            _oldest = (_oldest + Draft.Length) % _packets.Length;
            _count -= Draft.Length;
            return true;
        }
    }
}
