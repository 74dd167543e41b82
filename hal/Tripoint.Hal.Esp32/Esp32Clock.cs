using System.Threading;
using nanoFramework.Hardware.Esp32;

namespace Tripoint.Hal.Esp32
{
    /// <summary>The ESP32's microsecond timer.</summary>
    public sealed class Esp32Clock : IClock
    {
        private long _now;

        /// <inheritdoc/>
        public long Microseconds
        {
            get
            {
                // The timer is a ulong, and nanoCLR keeps treating the value as one until it has been through a field.
                _now = (long)HighResTimer.GetCurrent();
                return _now;
            }
        }

        /// <inheritdoc/>
        public void Sleep(int milliseconds) => Thread.Sleep(milliseconds);

        /// <inheritdoc/>
        public void SpinUntil(long microseconds)
        {
            // Not through the property, which would be one more call on every turn.
            do
            {
                _now = (long)HighResTimer.GetCurrent();
            }
            while (_now < microseconds);
        }
    }
}
