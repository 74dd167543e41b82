using System.Device.Gpio;
using Tripoint.Hal.Ads1292;

namespace Tripoint.Hal.Esp32
{
    /// <summary>The converter's two control pins, beside either capture's SPI bus.</summary>
    public sealed class Esp32Port : IAds1292Port, ISpiPort
    {
        // Kept, so that the controller is not collected from under its pins.
        private readonly GpioController _gpio = new GpioController();
        private readonly GpioPin _chipSelect;
        private readonly GpioPin _reset;
        private readonly ISpiBus _bus;

        /// <summary>Opens the pins.</summary>
        public Esp32Port(Pins pins, ISpiBus bus)
        {
            _chipSelect = _gpio.OpenPin(pins.ChipSelect, PinMode.Output);
            _reset = _gpio.OpenPin(pins.Reset, PinMode.Output);
            _bus = bus;
        }

        ISpiBus ISpiPort.Bus => _bus;

        /// <inheritdoc/>
        public void SetReset(bool isAsserted) => _reset.Write(isAsserted ? PinValue.Low : PinValue.High);

        /// <inheritdoc/>
        public void SetSelected(bool isSelected) => _chipSelect.Write(isSelected ? PinValue.Low : PinValue.High);

        /// <inheritdoc/>
        public void Transfer(byte[] write, byte[] read) => _bus.Transfer(write, read);
    }
}
