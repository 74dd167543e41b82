using nanoFramework.TestFramework;
using Tripoint.Hal;
using Tripoint.Hal.Ads1292;
using Tripoint.Hal.Capture;

namespace Tripoint.DeviceTests
{
    [TestClass]
    public class DriverTests
    {
        [TestMethod]
        public void Samples_keep_their_sign()
        {
            Assert.AreEqual(-1, Decode(0xFF, 0xFF, 0xFF), "minus one");
            Assert.AreEqual(-8_388_608, Decode(0x80, 0x00, 0x00), "the lowest");
            Assert.AreEqual(8_388_607, Decode(0x7F, 0xFF, 0xFF), "the highest");
            Assert.AreEqual(-611, (int)(Decode(0xFE, 0x79, 0x60) * 200L >> 15), "widened and shifted");
        }

        [TestMethod]
        public void Frames_are_checked()
        {
            Assert.IsTrue(Ads1292Frame.Check(new byte[] { 0xC0, 0, 0, 0, 0, 0, 1, 2, 3 }, 0, 2) == SampleStatus.Good, "good");
            Assert.IsTrue(Ads1292Frame.Check(new byte[] { 0xC4, 0, 0, 0, 0, 0, 1, 2, 3 }, 0, 2) == SampleStatus.LeadOff, "lead off");
            Assert.IsTrue(Ads1292Frame.Check(new byte[9], 0, 2) == SampleStatus.BadFrame, "all zeros");
        }

        [TestMethod]
        public void Registers_are_written()
        {
            var chip = new RegisterEcho(0x73);
            new Ads1292Driver(chip, chip, new Ads1292Settings { Gain = 12 }).Initialize(DataRate.Sps250);
            CollectionAssert.AreEqual(new byte[] { 0x73, 0x01, 0xE0, 0x14, 0x81, 0x60, 0x2C, 0x0C, 0x00, 0x02, 0x03, 0x00 }, chip.Registers);
        }

        [TestMethod]
        public void A_missing_chip_is_reported()
        {
            var chip = new RegisterEcho(0x00);
            Assert.ThrowsException(typeof(Ads1292Exception), () =>
                new Ads1292Driver(chip, chip, new Ads1292Settings()).Initialize(DataRate.Sps250), "no chip");
        }

        private static int Decode(byte high, byte middle, byte low) =>
            Ads1292Frame.Sample(new byte[] { 0xC0, 0, 0, 0, 0, 0, high, middle, low }, 0, 2);

        /// <summary>Remembers what is written. Timing and modes are the desktop simulator's to test.</summary>
        private sealed class RegisterEcho : IAds1292Port, IClock
        {
            public readonly byte[] Registers = new byte[12];

            public RegisterEcho(byte id)
            {
                Registers[0] = id;
            }

            public long Microseconds => 0;

            public void Transfer(byte[] write, byte[] read)
            {
                if (write[0] >= 0x40)
                {
                    Registers[write[0] - 0x40] = write[2];
                }
                else if (write[0] >= 0x20)
                {
                    read[2] = Registers[write[0] - 0x20];
                }
            }

            public void SetReset(bool isAsserted)
            {
            }

            public void SetSelected(bool isSelected)
            {
            }

            public void Sleep(int milliseconds)
            {
            }

            public void SpinUntil(long microseconds)
            {
            }
        }
    }
}
