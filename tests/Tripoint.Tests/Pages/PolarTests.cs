using System.Text.Json.Nodes;
using Tripoint.Bench;
using Tripoint.Recordings;
using Tripoint.Simulator.Ble;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Pages;

/// <summary>A Polar H10, scripted from Polar's public SDK. No real one was tried.</summary>
[Collection(nameof(PublishedSite))]
public class PolarTests : SensorPage
{
    private const string Data = "FB005C82-02E7-F387-1CAD-8ACD2D8DF0C8";
    private const int FrameSamples = 73;

    /// <summary>By its own clock, a strap is a little off its nominal 130 Hz.</summary>
    private const double RateHz = 129.95;

    [NeedsFact(Chromium)]
    public async Task Its_ECG_is_shown_recorded_and_reported_with_a_gap_for_each_lost_frame()
    {
        SyntheticEcg ecg = SyntheticEcg.Steady(110, 70);
        List<Notification> frames = Frames(ecg);
        await using StaticHost host = await PublishedSite.HostAsync();
        await Connect(Strap(features: 0x05), host.Address);
        await Play(frames[..1]);
        await Record("Record ECG");
        await Play(frames[1..40]);
        await Press("I felt something");

        // One frame is lost, then nine. One comes twice, and one is cut short.
        await Play([.. frames[41..60], .. frames[69..90], frames[89], frames[90] with { Value = frames[90].Value[..21] }, .. frames[90..]]);
        await Expect("#rhythm").ToHaveTextAsync("Fast rate, over 90 bpm");
        await Press("Disconnect");
        Assert.Equal(["02000001820001010e00", "0300"], await Page.EvaluateAsync<string[]>("sensor.written"));

        await Save();
        await Press("Report");
        JsonNode json = await AssertAgreesWithAnalyze(PathOf("saved.csv"));
        Assert.Equal(39 * FrameSamples / RateHz, (double)Assert.Single(json["marks"]!.AsArray())!["time_s"]!, 0.02);
        Run run = Run.Detect(PathOf("saved.csv"));
        Assert.Matches(@" 5\.6\d* s of the signal is missing", run.Error);
        Assert.InRange(run.BeatTimes.Length, 113, 118);
        Assert.All(run.BeatTimes, timeS => Assert.Contains(ecg.Beats, beat => Math.Abs(beat.TimeS - FrameSamples / RateHz - timeS) < 0.01));
        Assert.Equal(1, json["beat_families"]![0]!["mean_mv"]!.AsArray().Max(mv => (double)mv!), 0.15);
    }

    [NeedsTheory(Chromium)]
    [InlineData(0x05, 12, "Its ECG cannot be read: the strap is busy, perhaps with another app.")]
    [InlineData(0x06, 0, "")]
    public async Task One_that_refuses_or_has_no_ECG_still_gives_its_rate(byte features, int status, string trouble)
    {
        await Connect(Strap(features), script: $"sensor.status = {status}");
        await Notify([new(0, "2A37", [0x00, 70])]);
        await Expect("#rate").ToHaveTextAsync("70");
        await Expect("#trouble").ToHaveTextAsync(trouble);
        await Expect("#record").ToBeDisabledAsync();
    }

    private static Service[] Strap(byte features) => [PlainStrap, new("FB005C80-02E7-F387-1CAD-8ACD2D8DF0C8", 10)
    {
        Characteristics =
        {
            new Characteristic("FB005C81-02E7-F387-1CAD-8ACD2D8DF0C8", 12, IsReadable: true, Notifies: false) { Value = [0x0F, features, 0] },
            new Characteristic(Data, 15, IsReadable: false, Notifies: true),
        },
    }];

    /// <summary>Each has its last sample's time, in ns since 2000, and then 24-bit microvolts.</summary>
    private static List<Notification> Frames(SyntheticEcg ecg) =>
    [
        .. new Resampler(250, RateHz).Run(ecg.Millivolts()).Chunk(FrameSamples).Select((millivolts, frame) =>
        {
            double lastS = (frame * FrameSamples + millivolts.Length - 1) / RateHz;
            return new Notification(lastS, Data, [0, .. BitConverter.GetBytes(599_616_000_000_000_000 + (long)(1e9 * lastS)), 0,
                .. millivolts.SelectMany(mv => BitConverter.GetBytes((int)Math.Round(1000 * mv))[..3])]);
        }),
    ];
}
