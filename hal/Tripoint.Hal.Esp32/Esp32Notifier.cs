using System;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;
using Tripoint.Hal.Ble;

namespace Tripoint.Hal.Esp32
{
    /// <summary>One notifying characteristic.</summary>
    internal sealed class Esp32Notifier : INotifier, ISharedNotifier
    {
        private readonly byte[] _bytes = new byte[20];
        private readonly Buffer _buffer;
        private readonly GattLocalCharacteristic _characteristic;

        /// <summary>Kept from the event, because asking the characteristic makes a new array each time.</summary>
        private readonly GattSubscribedClient[] _slots;

        public Esp32Notifier(GattLocalCharacteristic characteristic, int slots, bool isReadable)
        {
            _buffer = new Buffer(_bytes);
            _slots = new GattSubscribedClient[slots];
            _characteristic = characteristic;
            characteristic.SubscribedClientsChanged += OnSubscribersChanged;
            if (isReadable)
            {
                // Answered inside the handler: the stack holds its lock until then.
                characteristic.ReadRequested += (sender, args) => args.GetRequest().RespondWithValue(_buffer);
            }
        }

        public bool IsSubscribed { get; private set; }

        public bool HasSubscriber(int slot) => _slots[slot] != null;

        public bool Notify(byte[] value, int length)
        {
            Store(value, length);
            bool isSent = !IsSubscribed;
            for (int slot = 0; slot < _slots.Length; slot++)
            {
                isSent |= Send(_slots[slot]);
            }

            return isSent;
        }

        public bool NotifyOne(int slot, byte[] value, int length)
        {
            Store(value, length);
            return Send(_slots[slot]);
        }

        private static int IndexOf(GattSubscribedClient[] clients, GattSubscribedClient client)
        {
            int index = clients.Length - 1;
            while (index >= 0 && clients[index] != client)
            {
                index--;
            }

            return index;
        }

        private void Store(byte[] value, int length)
        {
            Array.Copy(value, _bytes, length);
            _buffer.Length = (uint)length;
        }

        private bool Send(GattSubscribedClient client) =>
            client != null && _characteristic.NotifyValue(_buffer, client).Status == GattCommunicationStatus.Success;

        /// <summary>Frees the slots of those who left, and gives each to the earliest subscriber who has none.</summary>
        private void OnSubscribersChanged(GattLocalCharacteristic sender, object args)
        {
            GattSubscribedClient[] clients = sender.SubscribedClients;
            int next = 0;
            for (int slot = 0; slot < _slots.Length; slot++)
            {
                if (IndexOf(clients, _slots[slot]) < 0)
                {
                    while (next < clients.Length && IndexOf(_slots, clients[next]) >= 0)
                    {
                        next++;
                    }

                    _slots[slot] = next < clients.Length ? clients[next] : null;
                }
            }

            IsSubscribed = clients.Length > 0;
        }
    }
}
