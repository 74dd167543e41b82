using System.Device.Adc;

namespace Tripoint.Hal.Esp32
{
    // An image without a battery leaves this file out, and with it the ADC library, whose tables take 400 bytes of heap.
    public sealed partial class Esp32Power
    {
        private AdcController _adc;
        private AdcChannel _battery;
        private int _spanMillivolts;
        private int _offsetMillivolts;

        partial void OpenBattery(int channel, int spanMillivolts, int offsetMillivolts)
        {
            _adc = new AdcController();
            _battery = _adc.OpenChannel(channel);
            _spanMillivolts = spanMillivolts;
            _offsetMillivolts = offsetMillivolts;
        }

        partial void ReadBattery(ref int millivolts) =>
            millivolts = BatteryAdc.ToMillivolts(_battery.ReadValue(), _adc.MaxValue, _spanMillivolts, _offsetMillivolts);
    }
}
