using Tripoint.Hal;
using Tripoint.Hal.Ble;

namespace Tripoint.Monitor.Services
{
    /// <summary>The Battery Service, for one lithium-polymer cell.</summary>
    internal sealed class BatteryService : IPeriodic
    {
        private const string Service = "180F";
        private const string Level = "2A19";
        private const int SecondsBetweenNotifications = 60;

        /// <summary>One reading of the ESP32's ADC is too noisy to show, so this many are averaged.</summary>
        private const int Readings = 32;

        /// <summary>A typical cell's resting voltage at 0, 10, 20 ... 100 %. An estimate, as is the ESP32's own reading.</summary>
        private readonly int[] _millivoltsByTenth = { 3300, 3680, 3740, 3770, 3800, 3840, 3880, 3950, 4020, 4110, 4200 };
        private readonly byte[] _value = new byte[1];
        private readonly IPower _power;
        private readonly INotifier _level;
        private int _secondsLeft = SecondsBetweenNotifications;

        /// <summary>The running mean, times <see cref="Readings"/>.</summary>
        private int _millivoltsSum;

        public BatteryService(IGattServer gatt, IPower power)
        {
            _power = power;
            gatt.AddService(Service);
            _level = gatt.AddNotifier(Level, isReadable: true);
            for (int i = 0; i < Readings; i++)
            {
                _millivoltsSum += power.ReadBatteryMillivolts();
            }

            Notify();
        }

        public void OnSecond()
        {
            _millivoltsSum += _power.ReadBatteryMillivolts() - _millivoltsSum / Readings;
            if (--_secondsLeft == 0)
            {
                _secondsLeft = SecondsBetweenNotifications;
                Notify();
            }
        }

        private void Notify()
        {
            _value[0] = (byte)Percent(_millivoltsSum / Readings);
            _level.Notify(_value, 1);
        }

        private int Percent(int millivolts)
        {
            int[] curve = _millivoltsByTenth;
            for (int tenth = 1; tenth < curve.Length; tenth++)
            {
                if (millivolts < curve[tenth])
                {
                    int above = millivolts - curve[tenth - 1];
                    return above < 0 ? 0 : 10 * (tenth - 1) + 10 * above / (curve[tenth] - curve[tenth - 1]);
                }
            }

            return 100;
        }
    }
}
