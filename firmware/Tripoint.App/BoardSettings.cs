using Tripoint.Hal;
using Tripoint.Hal.Ads1292;
using Tripoint.Hal.Esp32;
using Tripoint.Monitor;

namespace Tripoint.App
{
    /// <summary>
    /// The one file to edit, for what the properties of <c>dotnet build eng/image</c> do not cover. A property that is given
    /// overrides the value here. See docs/hardware.md.
    /// </summary>
    internal static class BoardSettings
    {
        /// <summary>Set to 7 for a battery on GPIO 35, through two equal resistors. Without one there is no Battery Service.</summary>
        public const int BatteryAdcChannel = Esp32Power.NoChannel;

        /// <summary>Twice the ADC's range of about 3.3 V.</summary>
        public const int BatteryFullScaleMillivolts = 6600;

        /// <summary>Twice the 142 mV at which that range starts. It differs from chip to chip, so correct this against a meter.</summary>
        public const int BatteryOffsetMillivolts = 284;

        public static Pins Pins => new Pins { Mosi = 23, Miso = 19, Sclk = 18, ChipSelect = 13, Reset = 27, DataReady = 26 };

        public static SensorSettings Sensor => new SensorSettings
        {
            // Give each sensor a name of its own. The image build does so by the suffix.
            Name = "Tripoint" + SensorTag.Suffix,

            // On the head, choose Headset and a gain of 12.
            Location = BodyLocation.Chest,
            Converter = new Ads1292Settings { Channel = 2, Gain = 6, RightLegDrive = true, LeadOffDetection = true },

            // With this on, anyone in range can connect and read the ECG.
            LiveEcg = false,

            // 2 admits a watch and a phone at once.
            Centrals = 1,

            // For a Windows app that lists only paired devices.
            Bonding = false,

            SleepAfterSeconds = 300,
            SleepSeconds = 10,

            // For one of the papers' detectors, set Detector here. In an IDE, also add a reference to Tripoint.Detection.Papers.
        };
    }
}
