namespace Tripoint.Simulator;

/// <summary>Virtual time, in microseconds from power-on, and the faults that are set along it.</summary>
internal sealed class Timeline(IEnumerable<Fault> faults)
{
    /// <summary>The recording starts when the chip first converts its electrodes, or at this time if it has not by then.</summary>
    private const long LatestOriginUs = 3_000_000;

    public List<Fault> Faults { get; } = [.. faults];

    public long NowUs { get; private set; }

    /// <summary>When the recording's first sample is on the electrodes.</summary>
    public long OriginUs { get; private set; } = LatestOriginUs;

    /// <summary>Seconds from the recording's first sample. Negative while the firmware boots.</summary>
    public double NowS => (NowUs - OriginUs) / 1e6;

    /// <summary>Lets the hardware catch up to a new time. It must call <see cref="StopAt"/> for each event on the way.</summary>
    public Action<long> RunHardware { get; set; } = _ => { };

    public void AdvanceTo(long timeUs)
    {
        RunHardware(timeUs);
        StopAt(timeUs);
    }

    public void StopAt(long timeUs) => NowUs = Math.Max(NowUs, timeUs);

    public void StartRecording() => OriginUs = Math.Min(OriginUs, NowUs);

    public long ToMicroseconds(double seconds) => OriginUs + (long)Math.Ceiling(seconds * 1e6);

    public void ThrowIfFaulty()
    {
        if (Active(FaultKind.Exception) is not null)
        {
            throw new InvalidOperationException("a simulated fault");
        }
    }

    public Fault? Active(FaultKind kind)
    {
        foreach (Fault fault in Faults)
        {
            bool hasBegun = NowS >= fault.StartS || fault is { Kind: FaultKind.ChipAbsent, StartS: 0 };
            if (fault.Kind == kind && hasBegun && NowS < fault.EndS)
            {
                return fault;
            }
        }

        return null;
    }
}
