using Tripoint.Hal;
using Tripoint.Hal.Ble;
using Tripoint.Hal.Capture;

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
        private readonly ISharedNotifier _measurement;
        private readonly IPacer _pacer;

        public HeartRateService(Board board, BodyLocation location, int centrals)
        {
            _pacer = board.Pacer;
            board.Gatt.AddService(Service);
            _measurement = board.Links.AddSharedNotifier(Measurement);
            board.Gatt.AddConstant(BodySensorLocation, new byte[] { (byte)location });

            Backlogs = new RrBacklog[centrals];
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
                if (_measurement.HasSubscriber(slot))
                {
                    int taken = _value.Encode(bpm, hasContact, intervals);
                    _pacer.Yield();
                    intervals.Remove(_measurement.NotifyOne(slot, _value.Bytes, _value.Length) ? taken : 0);
                    _pacer.Yield();
                }
                else
                {
                    // Intervals carry no time, so old ones would mislead whoever connects next.
                    intervals.Remove(intervals.Count);
                }
            }
        }
    }
}
