using Tripoint.Simulator;
using Tripoint.Simulator.Ble;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Pages;

/// <summary>The static page's Web Bluetooth path, against a scripted navigator.bluetooth that plays the firmware's real bytes.</summary>
public class BluetoothTests : Browser
{
    private static readonly string Site = new Uri(Repository.PathOf("tools/web/site/index.html")).AbsoluteUri;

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
        await Connect([new Service("180D", 1) { Characteristics = { new Characteristic("2A37", 3, IsReadable: false, Notifies: true) } }]);

        // A truncated value, then a 16-bit rate with energy, two intervals and no contact bits.
        await Notify([new(0, "2A37", [0x01]), new(0, "2A37", [0x19, 0x2C, 0x01, 0x10, 0x00, 0xCD, 0x00, 0x00, 0x02])]);
        await Expect("#rate").ToHaveTextAsync("300");
        await Expect("#rr").ToHaveTextAsync("500");
        await Expect("#no-ecg").ToBeVisibleAsync();
        await Expect("#record").ToBeDisabledAsync();
    }

    [NeedsFact(Chromium)]
    public async Task A_reading_at_rest_from_any_strap_is_kept_and_agrees_with_analyze()
    {
        var random = new Random(1);
        Notification Beat(int i) =>
            new(0, "2A37", i == 45 ? [0x04, 0]
                : [0x16, 70, .. BitConverter.GetBytes((short)(i % 23 == 9 ? 560 : i % 23 == 10 ? 1150 : 830 + random.Next(70)))]);
        await Connect([new Service("180D", 1) { Characteristics = { new Characteristic("2A37", 3, IsReadable: false, Notifies: true) } }]);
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
    }

    [NeedsFact(Chromium)]
    public async Task A_browser_without_Web_Bluetooth_is_told_so()
    {
        await Page.AddInitScriptAsync("delete Navigator.prototype.bluetooth");
        await Page.GotoAsync(Site);
        await Expect("#notice").ToContainTextAsync("no Web Bluetooth");
        await Expect("#connect").ToBeHiddenAsync();
    }

    private async Task Connect(IEnumerable<Service> services)
    {
        await Page.AddInitScriptAsync(scriptPath: Repository.PathOf("tests/Tripoint.Tests/Pages/scripted-bluetooth.js"));
        await Page.GotoAsync(Site);
        await Page.EvaluateAsync("json => sensor.offer(JSON.parse(json))", System.Text.Json.JsonSerializer.Serialize(services));
        await Press("Connect");
        await Expect("#state").ToContainTextAsync("Connected to");
    }

    private Task<System.Text.Json.JsonElement?> Notify(IEnumerable<Notification> notifications) =>
        Page.EvaluateAsync("json => JSON.parse(json).forEach(sensor.notify)", System.Text.Json.JsonSerializer.Serialize(notifications));
}
