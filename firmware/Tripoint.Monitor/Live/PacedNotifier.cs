using Tripoint.Hal;
using Tripoint.Hal.Ble;
using Tripoint.Hal.Capture;

namespace Tripoint.Monitor.Live
{
    /// <summary>Sends a packet to each subscriber between two polls. It has failed only if it reached none of them.</summary>
    internal sealed class PacedNotifier : INotifier
    {
        private readonly ISharedNotifier _notifier;
        private readonly IPacer _pacer;
        private readonly int _lastSlot;

        public PacedNotifier(Board board, string uuid, int centrals)
        {
            _notifier = board.Links.AddSharedNotifier(uuid);
            _pacer = board.Pacer;
            _lastSlot = centrals - 1;
        }

        /// <summary>There are two slots at most.</summary>
        public bool IsSubscribed => _notifier.HasSubscriber(0) || _notifier.HasSubscriber(_lastSlot);

        public bool Notify(byte[] value, int length)
        {
            bool isSent = false;
            for (int slot = 0; slot <= _lastSlot; slot++)
            {
                if (_notifier.HasSubscriber(slot))
                {
                    _pacer.Yield();
                    isSent |= _notifier.NotifyOne(slot, value, length);
                }
            }

            return isSent || !IsSubscribed;
        }
    }
}
