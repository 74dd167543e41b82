using Tripoint.Hal;
using Tripoint.Monitor;

namespace Tripoint.App
{
    /// <summary>
    /// The board settings as they stand. <c>dotnet build eng/image</c> replaces this file with one in which its properties
    /// override them.
    /// </summary>
    internal static class BuildChoices
    {
        public const int BatteryAdcChannel = BoardSettings.BatteryAdcChannel;
        public const int BatteryFullScaleMillivolts = BoardSettings.BatteryFullScaleMillivolts;
        public const int BatteryOffsetMillivolts = BoardSettings.BatteryOffsetMillivolts;

        public static Pins Pins => BoardSettings.Pins;

        public static SensorSettings ApplyTo(SensorSettings settings) => settings;
    }
}
