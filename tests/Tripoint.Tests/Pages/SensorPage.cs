using System.Text.Json;
using Tripoint.Simulator.Ble;

namespace Tripoint.Tests.Pages;

/// <summary>The base of tests that give the page a scripted navigator.bluetooth.</summary>
public abstract class SensorPage : Browser
{
    protected static readonly string BareFile = new Uri(Repository.PathOf("tools/web/site/index.html")).AbsoluteUri;

    private protected static Service PlainStrap =>
        new("180D", 1) { Characteristics = { new Characteristic("2A37", 3, IsReadable: false, Notifies: true) } };

    /// <param name="services">What the sensor offers.</param>
    /// <param name="address">The page, which is otherwise opened as a file.</param>
    /// <param name="script">Sets the sensor up further.</param>
    private protected async Task Connect(IEnumerable<Service> services, string? address = null, string script = "")
    {
        await Page.AddInitScriptAsync(scriptPath: Repository.PathOf("tests/Tripoint.Tests/Pages/scripted-bluetooth.js"));
        await Page.GotoAsync(address ?? BareFile);
        await Reconnect(services, script);
    }

    private protected async Task Reconnect(IEnumerable<Service> services, string script)
    {
        await Page.EvaluateAsync($"json => {{ sensor.offer(JSON.parse(json)); {script} }}", JsonSerializer.Serialize(services));
        await Press("Connect");
        await Expect("#state").ToContainTextAsync("Connected to");
    }

    private protected Task Notify(IEnumerable<Notification> notifications) =>
        Page.EvaluateAsync("json => JSON.parse(json).forEach(sensor.notify)", JsonSerializer.Serialize(notifications));

    /// <summary>Also sets the page's clock to the time of each.</summary>
    private protected Task Play(IEnumerable<Notification> notifications) =>
        Page.EvaluateAsync("json => JSON.parse(json).forEach(sensor.play)", JsonSerializer.Serialize(notifications));

    protected async Task Record(string label)
    {
        await Press(label);
        await Expect("#stop").ToBeVisibleAsync();
    }
}
