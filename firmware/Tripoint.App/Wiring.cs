using Tripoint.Hal;
using Tripoint.Hal.Ads1292;
using Tripoint.Hal.Capture;
using Tripoint.Hal.Esp32;

namespace Tripoint.App
{
    /// <summary>Polled capture, which runs on any image with Bluetooth.</summary>
    internal sealed class Wiring
    {
        public readonly IAds1292Port Port;
        public readonly ICapture Capture;

        public Wiring(IClock clock, Pins pins)
        {
            var bus = new Esp32SpiBus(pins);
            Port = new Esp32Port(pins, bus);
            Capture = new PolledCapture(clock, bus);
        }
    }
}
