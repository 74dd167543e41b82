using System;
using System.Threading;
using Tripoint.Hal;
using Tripoint.Hal.Esp32;
using Tripoint.Monitor;

namespace Tripoint.App
{
    /// <summary>The entry point of both apps. Each supplies its own <see cref="Wiring"/>.</summary>
    public static class Program
    {
        private const int RepeatMs = 5000;

        /// <summary>Runs the sensor.</summary>
        public static void Main()
        {
            ClrInlining.TurnOff();
            var log = new ConsoleLog();
            string cause;
            try
            {
                CreateSensor(log).Run();
                return;
            }
            catch (OutOfMemoryException)
            {
                cause = "The heap is too small for these settings. Turn LiveEcg off, or use a board with PSRAM.";
            }
            catch (Exception error)
            {
                cause = error.Message;
            }

            // Only a wrong setting, board or image gets here. It is repeated, so that a terminal opened later still sees it.
            while (true)
            {
                log.Write("Tripoint cannot start: " + cause);
                Thread.Sleep(RepeatMs);
            }
        }

        private static HeartRateSensor CreateSensor(ILog log)
        {
            var clock = new Esp32Clock();
            var wiring = new Wiring(clock, BuildChoices.Pins);
            var power = new Esp32Power(
                BuildChoices.BatteryAdcChannel, BuildChoices.BatteryFullScaleMillivolts, BuildChoices.BatteryOffsetMillivolts);
            var gatt = new Esp32GattServer();
            var board = new Board(clock, wiring.Port, wiring.Capture, gatt, power, log, new ClrHeap(), links: gatt, lightSleep: power);
            return new HeartRateSensor(board, BuildChoices.ApplyTo(BoardSettings.Sensor));
        }
    }
}
