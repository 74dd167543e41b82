using Tripoint.Hal.Ble;
using Tripoint.Monitor.Services;

namespace Tripoint.Monitor.Live
{
    /// <summary>
    /// Sends the samples, six at a time, straight from the history that is kept anyway. So nothing is done for it until there is
    /// time to send. Samples that a gap or two seconds of backlog overtake are skipped, and the sequence number shows it.
    /// </summary>
    internal sealed class EcgStream
    {
        private const int PacketSamples = 6;

        private readonly byte[] _packet = new byte[2 + 3 * PacketSamples];
        private readonly INotifier _notifier;
        private readonly SignalHistory _history;
        private long _next;

        public EcgStream(INotifier notifier, SignalHistory history)
        {
            _notifier = notifier;
            _history = history;
        }

        public bool HasPacket()
        {
            if (!_notifier.IsSubscribed)
            {
                _next = _history.Next;
                return false;
            }

            long oldest = _history.Oldest;
            _next = _next < oldest ? oldest : _next;
            return _next + PacketSamples <= _history.Next;
        }

        /// <summary>Call after <see cref="HasPacket"/>. Returns false if the stack would not take it; then it is tried again.</summary>
        public bool SendOne()
        {
            int first = (int)(_next & 0xFFFF);
            int at = LittleEndian.Write(_packet, 0, first, 2);
            for (int i = 0; i < PacketSamples; i++)
            {
                // Not through LittleEndian: six calls would take a sixth of the period that the packet must fit in.
                int sample = _history.Samples[(first + i) & SignalHistory.Mask];
                _packet[at++] = (byte)sample;
                _packet[at++] = (byte)(sample >> 8);
                _packet[at++] = (byte)(sample >> 16);
            }

            bool isSent = _notifier.Notify(_packet, at);
            _next += isSent ? PacketSamples : 0;
            return isSent;
        }
    }
}
