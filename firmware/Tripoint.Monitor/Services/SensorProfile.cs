using System;
using Tripoint.Hal;

namespace Tripoint.Monitor.Services
{
    /// <summary>The standard services together, and the advertisement: what a watch sees.</summary>
    internal sealed class SensorProfile
    {
        /// <summary>31 bytes, less flags (3), the service (4), the appearance (4) and the name's own header (2).</summary>
        private const int LongestName = 18;

        private const int AppearanceSensor = 0x0340;
        private const int AppearanceBelt = 0x0341;

        private const int MostCentrals = 2;

        public readonly HeartRateService HeartRate;

        private readonly Board _board;
        private readonly SensorSettings _settings;
        private readonly IPeriodic[] _periodic;
        private bool _isAdvertising;

        public SensorProfile(Board board, SensorSettings settings)
        {
            if (!IsValidName(settings.Name))
            {
                throw new ArgumentException("The sensor's name must be 1 to 18 printable ASCII characters.");
            }

            if (settings.Centrals < 1 || settings.Centrals > MostCentrals)
            {
                throw new ArgumentException("Centrals must be 1 or 2.");
            }

            _board = board;
            _settings = settings;
            int centrals = board.Links.Admit(settings.Centrals, settings.Bonding);
            if (centrals < settings.Centrals)
            {
                board.Log.Write("This board admits only one central at a time.");
            }

            // Heart Rate comes first: it is the one advertised, and nanoFramework recurses forever if Device Information is.
            HeartRate = new HeartRateService(board, settings.Location, centrals);
            DeviceInformationService.AddTo(board.Gatt);
            var readvertiser = new Readvertiser(board.Links, centrals);
            _periodic = board.Power.HasBatteryGauge
                ? new IPeriodic[] { new BatteryService(board.Gatt, board.Power), readvertiser }
                : new IPeriodic[] { readvertiser };
        }

        /// <summary>How many centrals the board serves at once.</summary>
        public int Centrals => HeartRate.Backlogs.Length;

        /// <summary>Starts the radio, unless that has been done.</summary>
        public void Advertise()
        {
            if (!_isAdvertising)
            {
                _board.Gatt.StartAdvertising(_settings.Name, _settings.Location == BodyLocation.Chest ? AppearanceBelt : AppearanceSensor);
                _isAdvertising = true;
                _board.Log.Write("Advertising as " + _settings.Name + ".");

                // Starting leaves the heap in fragments, each too small for the detector's largest stack frame.
                _board.Heap.Collect();
            }
        }

        public void OnSecond(int bpm, bool hasContact)
        {
            HeartRate.Notify(bpm, hasContact);
            foreach (IPeriodic part in _periodic)
            {
                part.OnSecond();
                _board.Pacer.Yield();
            }
        }

        private static bool IsValidName(string name)
        {
            for (int i = 0; i < name.Length; i++)
            {
                if (name[i] < ' ' || name[i] > '~')
                {
                    return false;
                }
            }

            return name.Length > 0 && name.Length <= LongestName;
        }
    }
}
