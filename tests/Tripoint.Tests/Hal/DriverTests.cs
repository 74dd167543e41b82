using Tripoint.Hal.Ads1292;
using Tripoint.Hal.Capture;
using Tripoint.Simulator;
using Tripoint.Simulator.Chip;

namespace Tripoint.Tests.Hal;

/// <summary>The driver against the simulated chip, and that chip's own strictness.</summary>
public class DriverTests
{
    private readonly Timeline _timeline = new([]);
    private readonly InterpreterClock _clock;
    private SimulatedAds1292 _chip;
    private double _electrodeMv = -1.5;

    public DriverTests()
    {
        _clock = new InterpreterClock(_timeline, BoardTiming.InternalRam);
        _chip = Fit(0x73);
    }

    private SimulatedPort Port => new(_chip, _timeline, _clock);

    [Theory]
    [InlineData(0x73, 2, 6, true, "7301E01481002C0C00020300")]
    [InlineData(0x53, 1, 12, true, "5301E0146081230300020700")]
    [InlineData(0x73, 2, 1, false, "7301A0148110000000020300")]
    public void Every_register_is_set_and_a_sample_comes_through(byte id, int channel, int gain, bool sensing, string registers)
    {
        _chip = Fit(id);
        var driver = Driver(new Ads1292Settings { Channel = channel, Gain = gain, RightLegDrive = sensing, LeadOffDetection = sensing });
        driver.Initialize(DataRate.Sps250);
        Assert.InRange(driver.SelfTest(), 2000, 2030);
        Assert.Equal(registers, Convert.ToHexString([.. Enumerable.Range(0, 12).Select(address => _chip.Registers[address])]));

        driver.Start(isContinuous: true);
        byte[] frame = NextFrame();
        Assert.Equal((SampleStatus.Good, (int)Math.Round(-1.5 * gain / 2420 * 0x7FFFFF)),
            (Ads1292Frame.Check(frame, 0, channel), Ads1292Frame.Sample(frame, 0, channel)));
        _electrodeMv = double.NaN;
        _clock.Sleep(160);
        Assert.Equal(sensing ? SampleStatus.LeadOff : SampleStatus.Good, Ads1292Frame.Check(NextFrame(), 0, channel));
        driver.Standby();
        Assert.False(_chip.IsConverting);
        Assert.Empty(_chip.Violations);
    }

    [Theory]
    [InlineData(0x00, "No ADS1292 answers (its ID reads 0x00). Check")]
    [InlineData(0xFF, "No ADS1292 answers (its ID reads 0xFF). Check")]
    [InlineData(0x52, "ID is 0x52, not an ADS1292's")]
    public void A_missing_or_wrong_chip_says_what_to_check(byte id, string message)
    {
        _chip = Fit(id);
        Assert.Contains(message, Assert.Throws<Ads1292Exception>(() => Driver().Initialize(DataRate.Sps250)).Message);
    }

    [Fact]
    public void An_open_input_clips_before_the_comparator_trips()
    {
        var driver = Driver();
        driver.Initialize(DataRate.Sps250);
        driver.Start(isContinuous: true);
        NextFrame();
        _electrodeMv = double.NaN;
        List<byte[]> frames = [.. Enumerable.Range(0, 6).Select(_ => NextFrame())];
        Assert.Equal(1, frames.FindIndex(frame => Ads1292Frame.Sample(frame, 0, 2) == 0x7FFFFF));
        Assert.Equal(3, frames.FindIndex(frame => Ads1292Frame.Check(frame, 0, 2) == SampleStatus.LeadOff));
    }

    [Fact]
    public void A_register_that_does_not_read_back_is_named() => Assert.Contains(
        "register 0x02 reads 0xC0 after 0xE0",
        Assert.Throws<Ads1292Exception>(() =>
            new Ads1292Driver(new StuckBit(Port), _clock, new Ads1292Settings()).Initialize(DataRate.Sps250)).Message);

    [Fact]
    public void A_weak_test_signal_fails_the_self_test()
    {
        _chip.Registers.TestSignalScale = 0.1;
        var driver = Driver();
        driver.Initialize(DataRate.Sps250);
        Assert.Contains("swings 201 uV", Assert.Throws<Ads1292Exception>(() => driver.SelfTest()).Message);
    }

    [Theory]
    [InlineData(3, 6)]
    [InlineData(2, 5)]
    public void Impossible_settings_are_refused(int channel, int gain) =>
        Assert.Throws<ArgumentException>(() => Driver(new Ads1292Settings { Channel = channel, Gain = gain }));

    [Fact]
    public void The_chip_ignores_register_commands_in_continuous_mode()
    {
        _clock.Sleep(100);
        Assert.Equal(0, Command(0x20, 0, 0)[2]);
        Command(0x11);
        Assert.Equal(0x73, Command(0x20, 0, 0)[2]);
    }

    [Theory]
    [InlineData("still busy")]
    [InlineData("4 clocks apart")]
    [InlineData("CS rose")]
    [InlineData("RESET pulse")]
    [InlineData("reference had settled")]
    [InlineData("fixed bit")]
    public void The_chip_objects_to_broken_timing(string violation)
    {
        _clock.Sleep(violation == "still busy" ? 0 : 100);
        Command(0x11);
        _chip.SetSelected(true);
        _clock.Sleep(1);
        Action offence = violation switch
        {
            "4 clocks apart" => () => _chip.Transfer([0x20, 0, 0], new byte[3], 2_000_000),
            "CS rose" => () => _chip.Transfer([0x0A], new byte[1], 500_000),
            "RESET pulse" => () => _chip.SetReset(true),
            "reference had settled" => () => Command(0x08),
            _ => () => Command(0x42, 0, 0x20),
        };
        offence();
        _chip.SetReset(false);
        _chip.SetSelected(false);
        Assert.Contains(_chip.Violations, found => found.Contains(violation, StringComparison.Ordinal));
    }

    [Fact]
    public void A_new_driver_wakes_a_chip_that_the_last_boot_left_in_standby()
    {
        Driver().Standby();
        Driver().Standby();
        var driver = Driver();
        driver.Initialize(DataRate.Sps250);
        driver.Start(isContinuous: true);
        Assert.Equal(SampleStatus.Good, Ads1292Frame.Check(NextFrame(), 0, 2));
        Assert.Empty(_chip.Violations);
    }

    [Fact]
    public void Only_a_wake_up_ends_standby_and_it_takes_10_ms()
    {
        Driver().Standby();
        Port.SetReset(true);
        Port.SetReset(false);
        Command(0x06);
        Assert.Equal(0, Command(0x20, 0, 0)[2]);
        Command(0x02);
        Command(0x11);
        Assert.Equal(
            ["RESET was pulsed in standby", "a command other than WAKEUP came in standby", "a command came while the chip was still busy"],
            _chip.Violations.Distinct());
    }

    private SimulatedAds1292 Fit(byte id)
    {
        var chip = new SimulatedAds1292(_timeline, () => _electrodeMv, id);
        _timeline.RunHardware = chip.RunUntil;
        return chip;
    }

    private Ads1292Driver Driver(Ads1292Settings? settings = null) => new(Port, _clock, settings ?? new Ads1292Settings());

    private byte[] NextFrame()
    {
        _clock.Sleep(30);
        byte[] frame = new byte[9];
        Port.Transfer(new byte[9], frame);
        return frame;
    }

    private byte[] Command(params byte[] write)
    {
        byte[] read = new byte[write.Length];
        Port.SetSelected(true);
        Port.Transfer(write, read);
        Port.SetSelected(false);
        return read;
    }

    private sealed class StuckBit(IAds1292Port port) : IAds1292Port
    {
        public void SetReset(bool isAsserted) => port.SetReset(isAsserted);

        public void SetSelected(bool isSelected) => port.SetSelected(isSelected);

        public void Transfer(byte[] write, byte[] read) =>
            port.Transfer(write is [0x42, 0, byte value] ? [0x42, 0, (byte)(value & ~0x20)] : write, read);
    }
}
