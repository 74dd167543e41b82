using System.Text;
using Tripoint.Hal.Ble;

namespace Tripoint.Simulator.Ble;

/// <summary>
/// The radio as nanoFramework runs it, and centrals that connect as soon as they can, subscribe, and keep what they hear.
/// Faults strike the first central, and it is the one logged.
/// </summary>
internal sealed class Collector(Timeline timeline, InterpreterClock clock, SimulationOptions options) : IGattServer, IGattLinks
{
    private const int NotifyUs = 2000;
    private const int NotifyGarbageBytes = 108;
    private const int AdvertiseUs = 4000;
    private const int AdvertiseGarbageBytes = 1500;
    private const int MostAdvertisedBytes = 31;
    private const int MostNotifiedBytes = 20;

    private readonly BtsnoopLog? _log = options.Btsnoop is null ? null : new BtsnoopLog(options.Btsnoop);
    private readonly bool[] _isConnected = new bool[options.CentralsInRange];

    /// <summary>The central in each of the notifiers' slots, or -1.</summary>
    private int[] _slots = [-1];
    private bool _isAdvertising;

    public List<Service> Services { get; } = [];

    /// <summary>The advertising data, or null while the radio is off.</summary>
    public byte[]? Advertisement { get; private set; }

    public bool AllowsBonding { get; private set; }

    /// <summary>The native memory that asking to advertise again has leaked.</summary>
    public int LeakedBytes { get; private set; }

    public Queue<Notification> Received { get; } = [];

    public List<string> Violations { get; } = [];

    public bool IsConnected => Links()[0];

    public int Connections => Links().Count(isConnected => isConnected);

    public int Admit(int centrals, bool allowsBonding)
    {
        (_slots, AllowsBonding) = ([.. Enumerable.Repeat(-1, centrals)], allowsBonding);
        return centrals;
    }

    public ISharedNotifier AddSharedNotifier(string uuid) => new Notifier(this, Add(uuid, isReadable: false, notifies: true));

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

        _isAdvertising = true;
        _log?.Advertise(timeline.NowUs, Advertisement);
    }

    public void ResumeAdvertising()
    {
        clock.CallLibrary(AdvertiseUs, AdvertiseGarbageBytes);
        LeakedBytes += Advertisement?.Length ?? throw new InvalidOperationException("Advertising was resumed before it had started.");
        _isAdvertising = true;
    }

    public void PowerDown()
    {
        Advertisement = null;
        Links();
        Services.Clear();
    }

    /// <summary>Brings the connections up to date. Any attempt stops the advertising, and only a disconnection restarts it.</summary>
    private bool[] Links()
    {
        for (int central = 0; central < _isConnected.Length; central++)
        {
            bool isInRange = Advertisement is not null && timeline.NowS > 0 && !Strikes(FaultKind.Disconnect, central);
            if (_isConnected[central] && !isInRange)
            {
                Disconnect(central);
            }
            else if (!_isConnected[central] && isInRange && _isAdvertising)
            {
                Connect(central);
            }
        }

        return _isConnected;
    }

    private void Connect(int central)
    {
        _isAdvertising = false;
        if (Strikes(FaultKind.ConnectFail, central))
        {
            return;
        }

        _isConnected[central] = true;
        if (Array.IndexOf(_slots, -1) is >= 0 and int free)
        {
            _slots[free] = central;
        }

        LogOf(central)?.Connect(timeline.NowUs, Services, Wants);
    }

    private void Disconnect(int central)
    {
        (_isConnected[central], _isAdvertising) = (false, true);
        _slots.AsSpan().Replace(central, -1);
        LogOf(central)?.Disconnect(timeline.NowUs);
    }

    private bool Strikes(FaultKind kind, int central) => central == 0 && timeline.Active(kind) is not null;

    private BtsnoopLog? LogOf(int central) => central == 0 ? _log : null;

    private bool Wants(Characteristic characteristic) => options.WantsLiveEcg || characteristic.Uuid.Length == 4;

    private Characteristic Add(string uuid, bool isReadable, bool notifies)
    {
        var characteristic = new Characteristic(uuid, Services[^1].EndHandle + 2, isReadable, notifies);
        Services[^1].Characteristics.Add(characteristic);
        return characteristic;
    }

    private bool Listens(Characteristic characteristic, int slot)
    {
        Links();
        return Wants(characteristic) && _slots[slot] >= 0;
    }

    private bool Deliver(Characteristic characteristic, int slot, byte[] value)
    {
        if (!Listens(characteristic, slot))
        {
            return false;
        }

        if (value.Length > MostNotifiedBytes)
        {
            Violations.Add($"a notification takes {value.Length} bytes");
        }

        int central = _slots[slot];
        bool isSent = !Strikes(FaultKind.NotifyFail, central);
        if (isSent)
        {
            Received.Enqueue(new Notification(timeline.NowS, characteristic.Uuid, value) { Central = central });
            LogOf(central)?.Notify(timeline.NowUs, characteristic.ValueHandle, value);
        }

        clock.CallLibrary(NotifyUs, NotifyGarbageBytes);
        return isSent;
    }

    private sealed class Notifier(Collector collector, Characteristic characteristic) : INotifier, ISharedNotifier
    {
        public bool IsSubscribed => Slots.Any(HasSubscriber);

        private IEnumerable<int> Slots => Enumerable.Range(0, collector._slots.Length);

        public bool HasSubscriber(int slot) => collector.Listens(characteristic, slot);

        public bool NotifyOne(int slot, byte[] value, int length) => collector.Deliver(characteristic, slot, value[..length]);

        public bool Notify(byte[] value, int length)
        {
            characteristic.Value = value[..length];
            return !IsSubscribed || Slots.Sum(slot => NotifyOne(slot, value, length) ? 1 : 0) > 0;
        }
    }
}
