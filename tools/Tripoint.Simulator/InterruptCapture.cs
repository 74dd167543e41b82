using Tripoint.Hal.Ads1292;
using Tripoint.Hal.Capture;
using Tripoint.Simulator.Chip;

namespace Tripoint.Simulator;

/// <summary>Does what hal/native does on a board: reads each frame on data-ready into a ring, at no cost to the interpreter.</summary>
internal sealed class InterruptCapture(SimulatedAds1292 chip, SimulatedPort port, Timeline timeline, InterpreterClock clock) : ICapture
{
    /// <summary>As in hal/native/sample_ring.h.</summary>
    private const int RingSamples = 1000;
    private const int ReadUs = 50;

    private readonly SampleRing _ring = new(RingSamples);
    private readonly byte[] _zeros = new byte[Ads1292Frame.Length];
    private readonly byte[] _frame = new byte[Ads1292Frame.Length];

    public bool FollowsDataReady => true;

    public long BridgedSamples => 0;

    public void Start(int channel)
    {
        _ring.Clear();
        long lastUs = 0;
        chip.DataReady = () =>
        {
            _ring.Miss(lastUs == 0 ? 0 : (int)((timeline.NowUs - lastUs + 2000) / 4000) - 1);
            lastUs = timeline.NowUs;
            port.ReadFrame(_zeros, _frame, 0);
            _ring.Push(Ads1292Frame.Sample(_frame, 0, channel), Ads1292Frame.Check(_frame, 0, channel));
        };
    }

    public void Halt() => chip.DataReady = null;

    public void Gather(long untilMicroseconds) => clock.Sleep((int)(Math.Max(0, untilMicroseconds - clock.Microseconds + 999) / 1000));

    public bool Read(SampleBlock block)
    {
        timeline.ThrowIfFaulty();
        clock.CallLibrary(ReadUs, garbageBytes: 0);
        bool hasNews = _ring.Read(block);
        clock.WaiveInstructions();
        return hasNews;
    }
}
