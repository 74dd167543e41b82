using Tripoint.Hal.Ble;

namespace Tripoint.Monitor.Services
{
    /// <summary>The Device Information Service, which the Heart Rate Profile requires.</summary>
    internal static class DeviceInformationService
    {
        public const string FirmwareVersion = "0.3.0";

        private const string Service = "180A";
        private const string ManufacturerName = "2A29";
        private const string ModelNumber = "2A24";
        private const string FirmwareRevision = "2A26";

        public static void AddTo(IGattServer gatt)
        {
            gatt.AddService(Service);
            gatt.AddConstant(ManufacturerName, Ascii("Tripoint"));
            gatt.AddConstant(ModelNumber, Ascii("ADS1292"));
            gatt.AddConstant(FirmwareRevision, Ascii(FirmwareVersion));
        }

        private static byte[] Ascii(string text)
        {
            byte[] bytes = new byte[text.Length];
            for (int i = 0; i < bytes.Length; i++)
            {
                bytes[i] = (byte)text[i];
            }

            return bytes;
        }
    }
}
