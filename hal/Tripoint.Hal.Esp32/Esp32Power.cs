using System;
using nanoFramework.Hardware.Esp32;

namespace Tripoint.Hal.Esp32
{
    /// <summary>Sleep, and a battery read through a divider.</summary>
    public sealed partial class Esp32Power : IPower, ILightSleep
    {
        /// <summary>Stands for a battery that is not wired to the ADC.</summary>
        public const int NoChannel = -1;

        /// <summary>Opens the ADC channel, if there is one, allowing for the offset of the original ESP32's ADC.</summary>
        /// <param name="batteryChannel">nanoFramework's number for the ADC channel, or <see cref="NoChannel"/>.</param>
        /// <param name="fullScaleMillivolts">The span of the battery's voltage from the ADC's lowest value to its highest.</param>
        public Esp32Power(int batteryChannel, int fullScaleMillivolts)
            : this(batteryChannel, fullScaleMillivolts, BatteryAdc.Offset(fullScaleMillivolts))
        {
        }

        /// <summary>Opens the ADC channel, if there is one.</summary>
        /// <param name="batteryChannel">nanoFramework's number for the ADC channel, or <see cref="NoChannel"/>.</param>
        /// <param name="fullScaleMillivolts">The span of the battery's voltage from the ADC's lowest value to its highest.</param>
        /// <param name="offsetMillivolts">The battery's voltage at the ADC's lowest value.</param>
        public Esp32Power(int batteryChannel, int fullScaleMillivolts, int offsetMillivolts)
        {
            if (batteryChannel != NoChannel)
            {
                OpenBattery(batteryChannel, fullScaleMillivolts, offsetMillivolts);
                HasBatteryGauge = true;
            }
        }

        /// <inheritdoc/>
        public bool HasBatteryGauge { get; }

        /// <inheritdoc/>
        public bool WokeFromSleep { get; } = Sleep.GetWakeupCause() == Sleep.WakeupCause.Timer;

        /// <inheritdoc/>
        public int ReadBatteryMillivolts()
        {
            int millivolts = 0;
            ReadBattery(ref millivolts);
            return millivolts;
        }

        /// <inheritdoc/>
        public void DeepSleep(int seconds)
        {
            if (!TrySetAlarm(seconds))
            {
                // Staying awake would empty the cell.
                Console.WriteLine("The wake-up timer was refused. Press EN to wake the sensor.");
            }

            Sleep.StartDeepSleep();
        }

        bool ILightSleep.TryLightSleep(int seconds) => TrySetAlarm(seconds) && Sleep.StartLightSleep() == EspNativeError.OK;

        partial void OpenBattery(int channel, int spanMillivolts, int offsetMillivolts);

        partial void ReadBattery(ref int millivolts);

        private static bool TrySetAlarm(int seconds) => Sleep.EnableWakeupByTimer(TimeSpan.FromSeconds(seconds)) == EspNativeError.OK;
    }
}
