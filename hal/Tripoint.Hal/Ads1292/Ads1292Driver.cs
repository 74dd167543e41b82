using System;
using Tripoint.Hal.Capture;

namespace Tripoint.Hal.Ads1292
{
    /// <summary>Brings an ADS1292 or ADS1292R from any state to converting, and proves each step on the way.</summary>
    public sealed class Ads1292Driver
    {
        /// <summary>Bytes must end 7.8 µs apart for the chip to decode them. This gives 16 µs.</summary>
        public const int SpiClockHz = 500_000;

        /// <summary>The chip needs 32 ms. The rest is for a tick that ends early.</summary>
        private const int PowerUpMs = 50;
        private const int WakeUpUs = 10_000;
        private const int ReferenceSettleUs = 100_000;
        private const int FirstSampleMs = 20;
        private const int TickMs = 10;

        /// <summary>Covers the longest of the chip's short waits, the 18 clocks of 512 kHz after a reset.</summary>
        private const int PauseUs = 50;

        // Kept, so that restarting the chip needs no memory.
        private readonly byte[] _command = new byte[1];
        private readonly byte[] _commandReply = new byte[1];
        private readonly byte[] _access = new byte[3];
        private readonly byte[] _accessReply = new byte[3];

        private readonly IAds1292Port _port;
        private readonly IClock _clock;
        private readonly Ads1292Settings _settings;
        private readonly int _gainField;
        private bool _isPowered;
        private bool _isAwake;

        /// <summary>Checks the settings. Nothing is sent yet.</summary>
        public Ads1292Driver(IAds1292Port port, IClock clock, Ads1292Settings settings)
        {
            if (settings.Channel != 1 && settings.Channel != 2)
            {
                throw new ArgumentException("The ADS1292 channel must be 1 or 2.");
            }

            _port = port;
            _clock = clock;
            _settings = settings;
            _gainField = GainCode(settings.Gain) << Field.ChannelGainShift;
        }

        private int ElectrodeConfig2 =>
            Field.Config2Fixed | Field.Config2ReferenceBuffer | (_settings.LeadOffDetection ? Field.Config2LeadOffComparators : 0);

        private Register ChannelRegister => _settings.Channel == 1 ? Register.Channel1 : Register.Channel2;

        /// <summary>Wakes and resets the chip, checks its identity, and writes and reads back every register.</summary>
        public void Initialize(DataRate rate)
        {
            int id = Identify();
            if (!IsKnown(id))
            {
                throw new Ads1292Exception(DescribeWrong(id));
            }

            int sense = Field.SenseChannel1 << (2 * (_settings.Channel - 1));
            Write(Register.Config1, (int)rate);
            Write(Register.Config2, ElectrodeConfig2);
            long settledUs = _clock.Microseconds + ReferenceSettleUs;
            Write(Register.LeadOff, Field.LeadOffFixed | Field.LeadOff22Nanoamps);
            Write(ChannelRegister, _gainField);
            Write(_settings.Channel == 1 ? Register.Channel2 : Register.Channel1, Field.ChannelPowerDown | Field.ChannelInputShorted);
            Write(Register.RightLegSense, _settings.RightLegDrive ? Field.RightLegBuffer | sense : 0);
            Write(Register.LeadOffSense, _settings.LeadOffDetection ? sense : 0);
            Write(Register.LeadOffStatus, 0, Field.LeadOffStatusWritable);
            Write(Register.Respiration1, Field.Respiration1Fixed);
            Write(Register.Respiration2, Field.Respiration2Fixed | Field.Respiration2InternalRightLegReference
                | (id == Field.IdAds1292 ? Field.Respiration2FixedWithoutR : 0));
            Write(Register.Gpio, Field.GpioBothLowOutputs, Field.GpioWritable);

            // A sleep may be out by a tick either way, so the end is timed by spinning.
            int sleepMs = (int)(settledUs - _clock.Microseconds) / 1000 - TickMs;
            _clock.Sleep(sleepMs > 0 ? sleepMs : 0);
            _clock.SpinUntil(settledUs);
        }

        /// <summary>Measures the chip's own 1 Hz square wave for a little over a second, and returns its swing in microvolts.</summary>
        public int SelfTest()
        {
            Write(Register.Config2, ElectrodeConfig2 | Field.Config2TestSquareWave);
            Write(ChannelRegister, _gainField | Field.ChannelInputTest);
            Send(Command.Start);
            _clock.Sleep(FirstSampleMs);

            byte[] request = new byte[1 + Ads1292Frame.Length];
            byte[] reply = new byte[request.Length];
            request[0] = (byte)Command.ReadData;
            int low = int.MaxValue;
            int high = int.MinValue;
            for (int i = 0; i < 11; i++)
            {
                Exchange(request, reply);
                if (Ads1292Frame.Check(reply, 1, _settings.Channel) == SampleStatus.BadFrame)
                {
                    throw new Ads1292Exception("Self-test failed: the ADS1292 sends no valid frame. "
                        + "Check that START is tied low, CLKSEL is high, and the SPI wires are short.");
                }

                int sample = Ads1292Frame.Sample(reply, 1, _settings.Channel);
                low = sample < low ? sample : low;
                high = sample > high ? sample : high;
                _clock.Sleep(90);
            }

            Send(Command.Stop);
            Write(Register.Config2, ElectrodeConfig2);
            Write(ChannelRegister, _gainField);

            // The data sheet gives 2,017 uV. The limits are wide, because the size has not been checked on a board.
            int swingUv = (int)((long)(high - low) * _settings.PicovoltsPerCount / 1_000_000);
            if (swingUv < 700 || swingUv > 5000)
            {
                throw new Ads1292Exception("Self-test failed: the test signal swings " + Digits.Of(swingUv)
                    + " uV, not about 2000. Check the analogue supply and the reference capacitors.");
            }

            return swingUv;
        }

        /// <summary>Starts converting, and leaves CS low for a capture to read frames: as they come, or each after a read command.</summary>
        public void Start(bool isContinuous)
        {
            Send(Command.Start);
            if (isContinuous)
            {
                Send(Command.ReadContinuously);
            }
            else
            {
                _clock.Sleep(FirstSampleMs);
            }

            _port.SetSelected(true);
        }

        /// <summary>Stops converting and rests the chip. <see cref="Initialize"/> wakes it.</summary>
        public void Standby()
        {
            if (!_isAwake)
            {
                WakeUp();
            }

            Deselect();
            Send(Command.StopReadingContinuously);
            Send(Command.Stop);
            _isAwake = false;
            Send(Command.Standby);
        }

        /// <summary>Whether the chip is there. Unlike <see cref="Initialize"/>, it needs no memory to say no.</summary>
        internal bool Answers() => IsKnown(Identify());

        private static bool IsKnown(int id) => id == Field.IdAds1292 || id == Field.IdAds1292R;

        private static string DescribeWrong(int id) => id == 0x00 || id == 0xFF
            ? "No ADS1292 answers (its ID reads 0x" + Digits.Hex(id) + "). Check its power, PWDN/RESET, CS, SCLK, MOSI and MISO."
            : "The chip's ID is 0x" + Digits.Hex(id)
                + ", not an ADS1292's 0x53 or an ADS1292R's 0x73. Check the part, the SPI wires and the logic voltage.";

        private static int GainCode(int gain)
        {
            int[] gains = { 6, 1, 2, 3, 4, 8, 12 };
            for (int code = 0; code < gains.Length; code++)
            {
                if (gains[code] == gain)
                {
                    return code;
                }
            }

            throw new ArgumentException("The ADS1292 gain must be 1, 2, 3, 4, 6, 8 or 12.");
        }

        /// <summary>In standby the chip may be sent nothing else, and a boot does not know whether the one before left it there.</summary>
        private void WakeUp()
        {
            Deselect();
            _port.SetReset(false);
            if (!_isPowered)
            {
                _clock.Sleep(PowerUpMs);
                _isPowered = true;
            }

            Send(Command.WakeUp);
            _clock.SpinUntil(_clock.Microseconds + WakeUpUs);
            _isAwake = true;
        }

        private int Identify()
        {
            WakeUp();

            // A pulse, not a sleep: held low for milliseconds, this pin powers the chip down.
            _port.SetReset(true);
            Pause();
            _port.SetReset(false);
            Pause();

            // A reset leaves the chip in continuous mode, where it ignores register commands.
            Send(Command.StopReadingContinuously);
            return Access(Command.ReadRegister, Register.Id, 0);
        }

        private int Access(Command command, Register register, int value)
        {
            _access[0] = (byte)((int)command | (int)register);
            _access[2] = (byte)value;
            Exchange(_access, _accessReply);
            return _accessReply[2];
        }

        private void Write(Register register, int value, int writable = 0xFF)
        {
            Access(Command.WriteRegister, register, value);
            int readBack = Access(Command.ReadRegister, register, 0);
            if ((readBack & writable) != value)
            {
                throw new Ads1292Exception(
                    "ADS1292 register 0x" + Digits.Hex((int)register) + " reads 0x" + Digits.Hex(readBack)
                        + " after 0x" + Digits.Hex(value) + " was written. Check MOSI, the ground wire and the supply.");
            }
        }

        private void Send(Command command)
        {
            _command[0] = (byte)command;
            Exchange(_command, _commandReply);
        }

        private void Exchange(byte[] write, byte[] read)
        {
            _port.SetSelected(true);
            _port.Transfer(write, read);
            Deselect();
        }

        private void Deselect()
        {
            Pause();
            _port.SetSelected(false);
        }

        private void Pause() => _clock.SpinUntil(_clock.Microseconds + PauseUs);
    }
}
