using Tripoint.Hal.Ble;

namespace Tripoint.Monitor.Services
{
    /// <summary>The Bluetooth SIG's Heart Rate Service 1.0.</summary>
    internal sealed class HeartRateService
    {
        private const string Service = "180D";
        private const string Measurement = "2A37";
        private const string BodySensorLocation = "2A38";

        /// <summary>The intervals that each central has yet to get.</summary>
        public readonly RrBacklog[] Backlogs;

        private readonly HeartRateMeasurement _value = new HeartRateMeasurement();
        private readonly INotifier _measurement;

        public HeartRateService(IGattServer gatt, SensorSettings settings)
        {
            gatt.AddService(Service);
            _measurement = gatt.AddNotifier(Measurement, isReadable: false);
            gatt.AddConstant(BodySensorLocation, new byte[] { (byte)settings.Location });

            Backlogs = new RrBacklog[_measurement is ISharedNotifier ? settings.Centrals : 1];
            for (int slot = 0; slot < Backlogs.Length; slot++)
            {
                Backlogs[slot] = new RrBacklog();
            }
        }

        public void Notify(int bpm, bool hasContact)
        {
            for (int slot = 0; slot < Backlogs.Length; slot++)
            {
                RrBacklog intervals = Backlogs[slot];
                if (IsListening(slot))
                {
                    int taken = _value.Encode(bpm, hasContact, intervals);
                    intervals.Remove(Send(slot) ? taken : 0);
                }
                else
                {
                    // Intervals carry no time, so old ones would mislead whoever connects next.
                    intervals.Remove(intervals.Count);
                }
            }
        }

        private bool IsListening(int slot) => _measurement is ISharedNotifier shared ? shared.HasSubscriber(slot) : _measurement.IsSubscribed;

        private bool Send(int slot) => _measurement is ISharedNotifier shared
            ? shared.NotifyOne(slot, _value.Bytes, _value.Length)
            : _measurement.Notify(_value.Bytes, _value.Length);
    }
}
