using System.Device.Spi;
using nanoFramework.Hardware.Esp32;
using Tripoint.Hal.Ads1292;

namespace Tripoint.Hal.Esp32
{
    /// <summary>SPI through the stock image's own driver.</summary>
    public sealed class Esp32SpiBus : ISpiBus, IWordBus
    {
        private const int BusId = 1;
        private const int NoChipSelect = -1;

        private readonly SpiDevice _device;

        /// <summary>Assigns the pins and opens the bus.</summary>
        public Esp32SpiBus(Pins pins)
        {
            Configuration.SetPinFunction(pins.Mosi, DeviceFunction.SPI1_MOSI);
            Configuration.SetPinFunction(pins.Miso, DeviceFunction.SPI1_MISO);
            Configuration.SetPinFunction(pins.Sclk, DeviceFunction.SPI1_CLOCK);
            _device = SpiDevice.Create(
                new SpiConnectionSettings(BusId, NoChipSelect) { Mode = SpiMode.Mode1, ClockFrequency = Ads1292Driver.SpiClockHz });
        }

        /// <inheritdoc/>
        public void Transfer(byte[] write, byte[] read) => _device.TransferFullDuplex(write, read);

        void IWordBus.Transfer(ushort[] write, ushort[] read) => _device.TransferFullDuplex(write, read);
    }
}
