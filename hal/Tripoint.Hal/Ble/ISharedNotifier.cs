namespace Tripoint.Hal.Ble
{
    /// <summary>
    /// A characteristic whose subscribers can be served one by one. Each keeps its slot, counted from 0, until it leaves.
    /// <see cref="INotifier.Notify"/> goes to them all, and fails only if it reaches none.
    /// </summary>
    internal interface ISharedNotifier : INotifier
    {
        bool HasSubscriber(int slot);

        bool NotifyOne(int slot, byte[] value, int length);
    }
}
