using System.Text;
using Tripoint.Hal.Ble;

namespace Tripoint.Simulator.Ble;

/// <summary>
/// A characteristic in the attribute table. Its declaration is at the handle before its value's, and its CCCD at the one after.
/// </summary>
internal sealed record Characteristic(string Uuid, int ValueHandle, bool IsReadable, bool Notifies)
{
    public byte[] Value { get; set; } = [];
}

internal sealed record Service(string Uuid, int Handle)
{
    public List<Characteristic> Characteristics { get; } = [];

    public int EndHandle => Characteristics is [.., Characteristic last] ? last.ValueHandle + (last.Notifies ? 1 : 0) : Handle;
}

/// <summary>The radio, and a central that connects as soon as it can, subscribes, and keeps what it hears.</summary>
internal sealed class Collector(Timeline timeline, InterpreterClock clock) : IGattServer
{
    private const int NotifyUs = 2000;
    private const int NotifyGarbageBytes = 108;
    private const int MostAdvertisedBytes = 31;
    private const int MostNotifiedBytes = 20;

    private bool _isConnected;

    public List<Service> Services { get; } = [];

    /// <summary>The advertising data, or null while the radio is off.</summary>
    public byte[]? Advertisement { get; private set; }

    /// <summary>Whether the central subscribes to more than the standard services.</summary>
    public bool WantsLiveEcg { get; init; }

    public BtsnoopLog? Log { get; init; }

    public Queue<Notification> Received { get; } = [];

    public List<string> Violations { get; } = [];

    public bool IsConnected
    {
        get
        {
            bool canConnect = Advertisement is not null && timeline.NowS > 0 && timeline.Active(FaultKind.Disconnect) is null;
            if (canConnect && !_isConnected)
            {
                Log?.Connect(timeline.NowUs, Services, Wants);
            }
            else if (_isConnected && !canConnect)
            {
                Log?.Disconnect(timeline.NowUs);
            }

            return _isConnected = canConnect;
        }
    }

    public void AddService(string uuid) => Services.Add(new Service(uuid, Services is [.., Service last] ? last.EndHandle + 1 : 1));

    public void AddConstant(string uuid, byte[] value) => Add(uuid, isReadable: true, notifies: false).Value = value;

    public INotifier AddNotifier(string uuid, bool isReadable) => new Notifier(this, Add(uuid, isReadable, notifies: true));

    public void StartAdvertising(string name, int appearance)
    {
        byte[] text = Encoding.UTF8.GetBytes(name);
        Advertisement = [2, 0x01, 0x06, (byte)(text.Length + 1), 0x09, .. text, 3, 0x19, (byte)appearance, (byte)(appearance >> 8), 3, 0x03,
            .. BtsnoopLog.UuidBytes(Services[0].Uuid)];
        if (Advertisement.Length > MostAdvertisedBytes)
        {
            Violations.Add($"the advertisement takes {Advertisement.Length} bytes");
        }

        Log?.Advertise(timeline.NowUs, Advertisement);
    }

    public void PowerDown()
    {
        Advertisement = null;
        _ = IsConnected;
        Services.Clear();
    }

    private bool Wants(Characteristic characteristic) => WantsLiveEcg || characteristic.Uuid.Length == 4;

    private Characteristic Add(string uuid, bool isReadable, bool notifies)
    {
        var characteristic = new Characteristic(uuid, Services[^1].EndHandle + 2, isReadable, notifies);
        Services[^1].Characteristics.Add(characteristic);
        return characteristic;
    }

    private bool Deliver(Characteristic characteristic, byte[] value)
    {
        characteristic.Value = value;
        if (!Wants(characteristic) || !IsConnected)
        {
            return true;
        }

        if (value.Length > MostNotifiedBytes)
        {
            Violations.Add($"a notification takes {value.Length} bytes");
        }

        bool isSent = timeline.Active(FaultKind.NotifyFail) is null;
        if (isSent)
        {
            Received.Enqueue(new Notification(timeline.NowS, characteristic.Uuid, value));
            Log?.Notify(timeline.NowUs, characteristic.ValueHandle, value);
        }

        clock.CallLibrary(NotifyUs, NotifyGarbageBytes);
        return isSent;
    }

    private sealed class Notifier(Collector collector, Characteristic characteristic) : INotifier
    {
        public bool IsSubscribed => collector.Wants(characteristic) && collector.IsConnected;

        public bool Notify(byte[] value, int length) => collector.Deliver(characteristic, value[..length]);
    }
}
