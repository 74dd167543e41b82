using System;
using Tripoint.Hal;
using Tripoint.Hal.Ble;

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
            _periodic = new IPeriodic[(board.Gatt is IGattLinks ? 1 : 0) + (board.Power.HasBatteryGauge ? 1 : 0)];
            if (board.Gatt is IGattLinks links)
            {
                links.Admit(settings.Centrals, settings.Bonding);
                _periodic[0] = new Readvertiser(links, settings.Centrals);
            }

            // Heart Rate comes first: it is the one advertised, and nanoFramework recurses forever if Device Information is.
            HeartRate = new HeartRateService(board.Gatt, settings);
            DeviceInformationService.AddTo(board.Gatt);
            if (board.Power.HasBatteryGauge)
            {
                _periodic[_periodic.Length - 1] = new BatteryService(board.Gatt, board.Power);
            }
        }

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
