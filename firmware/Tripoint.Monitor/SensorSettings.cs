using Tripoint.Detection;
using Tripoint.Hal.Ads1292;

namespace Tripoint.Monitor
{
    /// <summary>Makes the detector that the sensor runs.</summary>
    public delegate IBeatDetector DetectorFactory(IBeatListener listener);

    /// <summary>Where the sensor is worn.</summary>
    public enum BodyLocation
    {
        /// <summary>On the head. The Heart Rate Service has no code for it, so it is sent as "other".</summary>
        Headset = 0,

        /// <summary>On a chest strap.</summary>
        Chest = 1,
    }

    /// <summary>Everything about the sensor that is not a pin.</summary>
    public sealed class SensorSettings
    {
        /// <summary>The advertised name: 1 to 18 ASCII characters, so that the whole advertisement fits in 31 bytes.</summary>
        public string Name = "Tripoint";

        /// <summary>Where it is worn.</summary>
        public BodyLocation Location = BodyLocation.Chest;

        /// <summary>Channel and gain.</summary>
        public Ads1292Settings Converter = new Ads1292Settings();

        /// <summary>Whether to offer the live ECG. It is private, and anyone in range can connect, so it is off by default.</summary>
        public bool LiveEcg;

        /// <summary>How many centrals may connect at once: 1, or 2 for a watch and a phone.</summary>
        public int Centrals = 1;

        /// <summary>Whether a central may bond. Nothing here needs it, and storing a bond stalls the capture.</summary>
        public bool Bonding;

        /// <summary>How long the leads must be off before the sensor sleeps. 0 keeps it awake.</summary>
        public int SleepAfterSeconds = 300;

        /// <summary>How long it sleeps before it looks again.</summary>
        public int SleepSeconds = 10;

        /// <summary>The detector. Unless it is set, <see cref="Location"/> chooses it.</summary>
        public DetectorFactory Detector;

        /// <summary>Creates the default settings.</summary>
        public SensorSettings()
        {
            Detector = DetectorForLocation;
        }

        private IBeatDetector DetectorForLocation(IBeatListener listener) =>
            Location == BodyLocation.Headset ? new HeadDetector(listener) : new TripointDetector(listener);
    }
}
