using System;
using System.Collections;
using System.Reflection;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.Advertisement;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;
using Tripoint.Hal.Ble;

namespace Tripoint.Hal.Esp32
{
    /// <summary>
    /// The GATT server on nanoFramework.Device.Bluetooth. Advertising is never stopped: stopping and starting it has
    /// crashed that stack.
    /// </summary>
    public sealed class Esp32GattServer : IGattServer, IGattLinks
    {
        private const byte AppearanceSection = 0x19;

        private readonly ArrayList _empty = new ArrayList();

        // BluetoothLEServer.Instance is left alone until the first service exists. Made then, it forgets a characteristic
        // of the library's default Device Information Service, which ours replaces, and that frees 700 bytes.
        private GattServiceProvider _advertised;
        private GattLocalService _latest;
        private BluetoothLEAdvertisement _advertisement;
        private int _centrals = 1;
        private int _connections;
        private bool _allowsBonding;

        int IGattLinks.Connections => _connections;

        int IGattLinks.Admit(int centrals, bool allowsBonding)
        {
            _centrals = centrals;
            _allowsBonding = allowsBonding;
            return centrals;
        }

        ISharedNotifier IGattLinks.AddSharedNotifier(string uuid) => AddNotifying(uuid, isReadable: false);

        void IGattLinks.ResumeAdvertising() => new BluetoothLEAdvertisementPublisher(_advertisement).Start();

        /// <inheritdoc/>
        public void AddService(string uuid)
        {
            GattServiceProvider provider = GattServiceProvider.Create(ToGuid(uuid)).ServiceProvider;
            if (_advertised == null)
            {
                _advertised = provider;
                BluetoothLEServer.Instance.Session.SessionStatusChanged += OnSessionChanged;
                GattLocalService replaced = BluetoothLEServer.Instance.GetServiceByUUID(GattServiceUuids.DeviceInformation).Service;
                foreach (GattLocalCharacteristic leftover in replaced.Characteristics)
                {
                    ShareEmptyLists(leftover);
                }
            }

            _latest = provider.Service;
        }

        /// <inheritdoc/>
        public void AddConstant(string uuid, byte[] value) =>
            Add(uuid, new GattLocalCharacteristicParameters
            {
                CharacteristicProperties = GattCharacteristicProperties.Read,
                StaticValue = new Buffer(value)
            });

        /// <inheritdoc/>
        public INotifier AddNotifier(string uuid, bool isReadable) => AddNotifying(uuid, isReadable);

        /// <inheritdoc/>
        public void StartAdvertising(string name, int appearance)
        {
            BluetoothLEServer server = BluetoothLEServer.Instance;
            server.Pairing.AllowBonding = _allowsBonding;

            // The parameters copy the name when they are made, and leave the appearance out.
            server.DeviceName = name;
            server.Appearance = (ushort)appearance;
            var parameters = new GattServiceProviderAdvertisingParameters { IsConnectable = true, IsDiscoverable = true };
            parameters.Advertisement.DataSections.Add(
                new BluetoothLEAdvertisementDataSection(AppearanceSection, new Buffer(new[] { (byte)appearance, (byte)(appearance >> 8) })));
            _advertisement = parameters.Advertisement;
            _advertised.StartAdvertising(parameters);
        }

        private static Guid ToGuid(string uuid) =>
            uuid.Length == 4 ? Utilities.CreateUuidFromShortCode(Convert.ToUInt16(uuid, 16)) : new Guid(uuid);

        private void OnSessionChanged(object sender, GattSessionStatusChangedEventArgs args)
        {
            if (args.Status == GattSessionStatus.Active)
            {
                _connections++;
            }
            else if (_connections > 0)
            {
                _connections--;
            }
        }

        private Esp32Notifier AddNotifying(string uuid, bool isReadable)
        {
            GattCharacteristicProperties read = isReadable ? GattCharacteristicProperties.Read : GattCharacteristicProperties.None;
            var parameters = new GattLocalCharacteristicParameters { CharacteristicProperties = GattCharacteristicProperties.Notify | read };
            return new Esp32Notifier(Add(uuid, parameters), _centrals, isReadable);
        }

        private GattLocalCharacteristic Add(string uuid, GattLocalCharacteristicParameters parameters)
        {
            GattLocalCharacteristic characteristic = _latest.CreateCharacteristic(ToGuid(uuid), parameters).Characteristic;
            ShareEmptyLists(characteristic);
            return characteristic;
        }

        /// <summary>
        /// The library gives each characteristic three lists for descriptors, which ours never have. One empty list for all saves
        /// 360 bytes a characteristic. A version of the library without these fields only loses that.
        /// </summary>
        private void ShareEmptyLists(GattLocalCharacteristic characteristic)
        {
            foreach (string name in new[] { "_descriptors", "_presentationFormats", "_presentationFormatsDescriptors" })
            {
                FieldInfo field = typeof(GattLocalCharacteristic).GetField(name, BindingFlags.Instance | BindingFlags.NonPublic);
                if (field?.GetValue(characteristic) is ArrayList list && list.Count == 0)
                {
                    field.SetValue(characteristic, _empty);
                }
            }
        }
    }
}
