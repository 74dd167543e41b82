namespace Tripoint.Hal
{
    /// <summary>The line of the ESP32's ADC at 12 dB: it spans about 3.3 V, but starts at 142 mV, not at 0.</summary>
    internal static class BatteryAdc
    {
        private const int SpanMillivolts = 3300;
        private const int StartMillivolts = 142;

        /// <summary>The battery voltage that reads as 0, behind the divider that gives this span.</summary>
        public static int Offset(int spanMillivolts) => StartMillivolts * spanMillivolts / SpanMillivolts;

        public static int ToMillivolts(int count, int highestCount, int spanMillivolts, int offsetMillivolts) =>
            offsetMillivolts + count * spanMillivolts / highestCount;
    }
}
