using Tripoint.Simulator;
using Tripoint.Simulator.Ble;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Pages;

/// <summary>The static page's Web Bluetooth path, against a scripted navigator.bluetooth that plays the firmware's real bytes.</summary>
public class BluetoothTests : SensorPage
{
    [NeedsFact(Chromium)]
    public async Task A_Tripoint_is_shown_and_reconnected()
    {
        using var simulation = new Simulation(
            SyntheticEcg.Steady(77, 12).Counts(), new SimulationOptions { Settings = new() { LiveEcg = true }, WantsLiveEcg = true });
        List<Notification> sent = [.. simulation.Run().Where(notification => notification.TimeS < 10)];
        await Connect(simulation.Collector.Services);
        await Press("Record ECG");
        await Expect("#stop").ToBeVisibleAsync();
        await Notify(sent);
        await Expect("#rate").ToHaveTextAsync("77");
        await Expect("#recorded").ToHaveTextAsync("0:00:09");
        await Expect("#battery").ToHaveTextAsync("94 %");

        await Page.EvaluateAsync("sensor.drop(2)");
        await Expect("#state").ToContainTextAsync("Reconnecting");
        await Expect("#rate").ToHaveTextAsync("–");
        await Expect("#state").ToHaveTextAsync("Connected to <b>strap</b>");

        // The same packets again are what a restarted sensor sends. They must follow a gap, not overwrite.
        await Notify(sent);
        await Expect("#rate").ToHaveTextAsync("77");
        await Save();
        Assert.Equal(2 * 6 * sent.Count(notification => notification.Value.Length == 20), File.ReadLines(PathOf("saved.csv")).Count() - 1);
        Assert.Contains("treated as gaps", Run.Detect(PathOf("saved.csv")).Succeeded().Error);
        await Press("Disconnect");
        await Expect("#state").ToHaveTextAsync("Not connected");
    }

    [NeedsFact(Chromium)]
    public async Task An_ordinary_strap_shows_rate_and_RR()
    {
        await Connect([PlainStrap]);

        // A truncated value, then a 16-bit rate with energy, two intervals and no contact bits.
        await Notify([new(0, "2A37", [0x01]), new(0, "2A37", [0x19, 0x2C, 0x01, 0x10, 0x00, 0xCD, 0x00, 0x00, 0x02])]);
        await Expect("#rate").ToHaveTextAsync("300");
        await Expect("#rr").ToHaveTextAsync("500");
        await Expect("#no-ecg").ToBeVisibleAsync();
        await Expect("#record").ToBeDisabledAsync();
        await Expect("#rhythm").ToContainTextAsync("Not judged here");
        Assert.Equal("none", await Page.EvaluateAsync<string>("getComputedStyle(episodes, '::before').content"));
    }

    [NeedsFact(Chromium)]
    public async Task A_reading_at_rest_from_any_strap_is_kept_and_agrees_with_analyze()
    {
        var random = new Random(1);
        Notification Beat(int i) =>
            new(0, "2A37", i == 45 ? [0x04, 0]
                : [0x16, 70, .. BitConverter.GetBytes((short)(i % 23 == 9 ? 560 : i % 23 == 10 ? 1150 : 830 + random.Next(70)))]);
        await Connect([PlainStrap]);
        await Notify([Beat(0)]);
        await Page.SelectOptionAsync("#rest-length", "60");
        await Press("Take a reading");
        await Expect("#stop").ToBeVisibleAsync();

        // With three early beats, and one loss of contact.
        await Notify([.. Enumerable.Range(1, 80).Select(Beat)]);
        await Expect("#rmssd").ToHaveTextAsync(new System.Text.RegularExpressions.Regex("^[23][0-9]$"));
        await Expect("#rest-readings tr").ToHaveCountAsync(1);
        await Page.ReloadAsync();

        System.Text.Json.Nodes.JsonNode json = Run.Tripoint("analyze", await Save(), "--format", "json").Json;
        Assert.Equal((3, true), (json["early_beats"]!.AsArray().Count, (double)json["poor_signal_s"]! > 0));
        await Expect("#rest-readings td >> nth=2").ToHaveTextAsync(FormattableString.Invariant($"{(double)json["hrv"]!["rmssd_ms"]!:0.0}"));
        string[] table = File.ReadAllLines(await Download(() => Press("Save the table")));
        Assert.Equal("clock,rate_bpm,rmssd_ms,length_s,sensor", table[0]);
        Assert.EndsWith(FormattableString.Invariant($",{(double)json["hrv"]!["rmssd_ms"]!:0.0},60,\"<b>strap</b>\""), Assert.Single(table[1..]));
    }

    [NeedsFact(Chromium)]
    public async Task A_browser_without_Web_Bluetooth_is_told_so()
    {
        await Page.AddInitScriptAsync("delete Navigator.prototype.bluetooth");
        await Page.GotoAsync(BareFile);
        await Expect("#notice").ToContainTextAsync("no Web Bluetooth");
        await Expect("#connect").ToBeHiddenAsync();
        await Expect("#open").ToBeInViewportAsync();
    }

    [NeedsFact(Chromium)]
    public async Task A_failing_battery_keeps_the_link_and_a_failing_link_says_why()
    {
        Service battery = new("180F", 5) { Characteristics = { new Characteristic("2A19", 7, IsReadable: true, Notifies: true) } };
        await Connect([PlainStrap, battery], script: "sensor.failing = '2A19'");
        await Notify([new(0, "2A37", [0x06, 70])]);
        await Expect("#rate").ToHaveTextAsync("70");
        await Expect("#trouble").ToHaveTextAsync("Its battery level cannot be read: GATT operation failed.");
        await Page.EvaluateAsync("sensor.drop(1000)");
        await Expect("#trouble").ToHaveTextAsync("The last try failed: Out of range.");
    }

    [NeedsTheory(Chromium)]
    [InlineData("sensor.name = 'nimble'", 2)]
    [InlineData("sensor.name = 'nanoBLE'", 2)]
    [InlineData("sensor.id = '2'", 1)]
    public async Task A_recording_follows_the_sensor_and_not_its_name(string change, int intervals)
    {
        Notification[] beat = [new(0, "2A37", [0x16, 60, 0x00, 0x04])];
        await Connect([PlainStrap]);
        await Notify(beat);
        await Record("Record RR");
        await Notify(beat);
        await Expect("#recordings li").ToHaveCountAsync(1);
        await Page.ReloadAsync();
        await Reconnect([PlainStrap], change);
        await Notify(beat);
        await Expect("#state").ToHaveTextAsync("Connected to <b>strap</b>");
        Assert.Equal(intervals, File.ReadLines(await Save()).Count() - 1);
    }
}
