namespace Tripoint.Hal.Ble
{
    /// <summary>The links of a plain <see cref="IGattServer"/>: one central, and advertising left to the server.</summary>
    internal sealed class SingleLink : IGattLinks
    {
        private readonly IGattServer _gatt;

        public SingleLink(IGattServer gatt)
        {
            _gatt = gatt;
        }

        /// <summary>Always full, so that nobody asks it to advertise.</summary>
        public int Connections => 1;

        public int Admit(int centrals, bool allowsBonding) => 1;

        public ISharedNotifier AddSharedNotifier(string uuid) => new OneSlot(_gatt.AddNotifier(uuid, isReadable: false));

        public void ResumeAdvertising()
        {
        }

        private sealed class OneSlot : ISharedNotifier
        {
            private readonly INotifier _notifier;

            public OneSlot(INotifier notifier)
            {
                _notifier = notifier;
            }

            public bool HasSubscriber(int slot) => _notifier.IsSubscribed;

            public bool NotifyOne(int slot, byte[] value, int length) => _notifier.Notify(value, length);
        }
    }
}
