namespace Tripoint.Simulator.Chip;

/// <summary>
/// An ADS1292 at the level of pins, commands and registers. It is strict: it ignores what the chip ignores,
/// and records as a violation whatever the data sheet forbids.
/// </summary>
internal sealed class SimulatedAds1292(Timeline timeline, Func<double> electrodeMv, byte id = 0x73)
{
    private const double ClockUs = 1 / 0.512;
    private const int PowerUpUs = 32_000;
    private const int WakeUpUs = 10_000;
    private const int ReferenceSettleUs = 100_000;
    private const int PowerDownPulseUs = 4000;

    private readonly byte[] _frame = new byte[9];
    private readonly OpenInput _input = new();
    private bool _isInReset;
    private bool _isSelected;
    private bool _isContinuous = true;
    private bool _isStandby;
    private long _resetEdgeUs;
    private double _busyUntilUs = PowerUpUs;
    private double _lastClockUs = double.MinValue;
    private long _referenceOnUs;
    private long _checkedUntilUs;
    private double _nextConversionUs = double.MaxValue;

    /// <summary>While it is unplugged or browned out, and until it has powered up again, it answers nothing.</summary>
    private long _deafUntilUs;

    public RegisterFile Registers { get; } = new(id);

    /// <summary>Called on each falling edge of DRDY.</summary>
    public Action? DataReady { get; set; }

    /// <summary>The error of its oscillator: 0.005 runs half a percent fast.</summary>
    public double ClockError { get; init; }

    public List<string> Violations { get; } = [];

    public bool IsConverting => _nextConversionUs < double.MaxValue;

    public void RunUntil(long timeUs)
    {
        while (_nextConversionUs <= timeUs)
        {
            timeline.StopAt((long)_nextConversionUs);
            _nextConversionUs += Registers.PeriodUs / (1 + ClockError);
            if (IsPowered())
            {
                if (Registers.ReadsElectrodes)
                {
                    timeline.StartRecording();
                }

                double inputMv = _input.Millivolts(electrodeMv(), Registers.LeadOffNanoamps, timeline.NowUs);
                Registers.Convert(inputMv, _input.HasTripped, timeline.NowUs, _frame);
                DataReady?.Invoke();
            }
        }

        // Even the shortest brown-out clears the registers.
        foreach (Fault fault in timeline.Faults)
        {
            long startUs = timeline.ToMicroseconds(fault.StartS);
            if (fault.Kind == FaultKind.ChipReset && startUs > _checkedUntilUs && startUs <= timeUs)
            {
                Reset();
            }
        }

        _checkedUntilUs = timeUs;
    }

    public void SetReset(bool isAsserted)
    {
        if (isAsserted == _isInReset)
        {
            return;
        }

        // The data sheet gives one way out of standby, so nothing else is taken for one.
        if (_isStandby)
        {
            Require(false, "RESET was pulsed in standby");
            return;
        }

        Require(!isAsserted || timeline.NowUs >= _busyUntilUs, "RESET was pulsed before the chip had powered up or woken");

        long widthUs = timeline.NowUs - _resetEdgeUs;
        (_isInReset, _resetEdgeUs) = (isAsserted, timeline.NowUs);
        Require(isAsserted || widthUs >= 4 * ClockUs, "the RESET pulse was shorter than one modulator clock");
        Reset();
        _busyUntilUs = timeline.NowUs + (widthUs >= PowerDownPulseUs ? PowerUpUs : 18 * ClockUs);
    }

    public void SetSelected(bool isSelected)
    {
        Require(isSelected || !_isSelected || timeline.NowUs >= _lastClockUs + 4 * ClockUs, "CS rose less than 4 clocks after the last SCLK");
        _isSelected = isSelected;
    }

    /// <summary>One burst of SCLK that ends now.</summary>
    public void Transfer(ReadOnlySpan<byte> write, Span<byte> read, int clockHz)
    {
        read.Clear();
        if (!_isSelected || _isInReset || !IsPowered())
        {
            return;
        }

        double byteUs = 8e6 / clockHz;
        Require(write.Length == 1 || write[0] == 0 || byteUs >= 4 * ClockUs, "the bytes of a command came less than 4 clocks apart");
        Require(timeline.NowUs - byteUs * write.Length >= _busyUntilUs, "a command came while the chip was still busy");
        _lastClockUs = timeline.NowUs;
        if (_isContinuous)
        {
            ShiftOut(read);
        }

        Execute(write, read);
    }

    private void Execute(ReadOnlySpan<byte> write, Span<byte> read)
    {
        switch (write[0])
        {
            case 0x02:
                _busyUntilUs = timeline.NowUs + (_isStandby ? WakeUpUs : 4 * ClockUs);
                _isStandby = false;
                break;
            case var _ when _isStandby:
                Require(false, "a command other than WAKEUP came in standby");
                break;
            case 0x00:
                break;
            case 0x04:
                (_isStandby, _nextConversionUs) = (true, double.MaxValue);
                break;
            case 0x06:
                Reset();
                _busyUntilUs = timeline.NowUs + 36 * ClockUs;
                break;
            case 0x08:
                Require(Registers.IsReferenceOn && timeline.NowUs >= _referenceOnUs + ReferenceSettleUs,
                    "START came before the reference had settled");

                // The worst case: the capacitor has kept no charge from before.
                _input.Discharge(timeline.NowUs);
                _nextConversionUs = timeline.NowUs + 4 * Registers.PeriodUs;
                break;
            case 0x0A:
                _nextConversionUs = double.MaxValue;
                break;
            case 0x10 or 0x11:
                _isContinuous = write[0] == 0x10;
                _busyUntilUs = timeline.NowUs + 4 * ClockUs;
                break;
            case 0x12 when !_isContinuous:
                ShiftOut(read[1..]);
                break;
            case >= 0x20 and < 0x60 when !_isContinuous:
                AccessRegisters(write, read);
                break;
            case 0x12 or 0x1A or (>= 0x20 and < 0x60):
                break;
            default:
                Violations.Add($"0x{write[0]:X2} is not a command");
                break;
        }
    }

    private void AccessRegisters(ReadOnlySpan<byte> write, Span<byte> read)
    {
        int first = write[0] & 0x1F;
        if (write.Length < 3 || write.Length != write[1] + 3 || first + write[1] >= RegisterFile.Count)
        {
            Violations.Add("a register command had the wrong length or address");
            return;
        }

        bool wasReferenceOn = Registers.IsReferenceOn;
        for (int i = 0; i <= write[1]; i++)
        {
            if (write[0] < 0x40)
            {
                read[2 + i] = Registers[first + i];
            }
            else
            {
                Require(Registers.Write(first + i, write[2 + i]), "a register was written with a fixed bit wrong");
            }
        }

        _referenceOnUs = wasReferenceOn ? _referenceOnUs : timeline.NowUs;
    }

    private void ShiftOut(Span<byte> read) => _frame.AsSpan(0, Math.Min(read.Length, _frame.Length)).CopyTo(read);

    private bool IsPowered()
    {
        if ((timeline.Active(FaultKind.ChipAbsent) ?? timeline.Active(FaultKind.ChipReset)) is Fault outage)
        {
            Reset();
            _deafUntilUs = timeline.ToMicroseconds(outage.EndS) + PowerUpUs;
        }

        return timeline.NowUs >= _deafUntilUs;
    }

    private void Reset()
    {
        Registers.Reset();
        Array.Clear(_frame);
        (_isContinuous, _isStandby, _nextConversionUs) = (true, false, double.MaxValue);
    }

    private void Require(bool holds, string violation)
    {
        // The firmware cannot know of a fault that strikes in the middle of a sequence, so that excuses it.
        if (!holds && !timeline.Faults.Exists(fault => fault.Kind is FaultKind.ChipReset or FaultKind.ChipAbsent or FaultKind.Stall
            && timeline.NowS >= fault.StartS && timeline.NowS < fault.EndS + 1.5))
        {
            Violations.Add(violation);
        }
    }
}
