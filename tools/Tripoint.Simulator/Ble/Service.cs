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
