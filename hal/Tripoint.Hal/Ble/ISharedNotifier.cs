namespace Tripoint.Hal.Ble
{
    /// <summary>A characteristic whose subscribers are served one by one. Each keeps its slot, counted from 0, until it leaves.</summary>
    public interface ISharedNotifier
    {
        /// <summary>Whether a central is listening in this slot.</summary>
        bool HasSubscriber(int slot);

        /// <summary>Sends up to 20 bytes to that central. Returns false if the stack refused them.</summary>
        bool NotifyOne(int slot, byte[] value, int length);
    }
}
