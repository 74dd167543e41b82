namespace Tripoint.Hal.Ble
{
    /// <summary>Control over the connections of an <see cref="IGattServer"/>: a second central, bonding, and advertising again.</summary>
    public interface IGattLinks
    {
        /// <summary>How many centrals are connected.</summary>
        int Connections { get; }

        /// <summary>Called before the first service is added. Returns how many of these centrals it can serve at once.</summary>
        int Admit(int centrals, bool allowsBonding);

        /// <summary>Adds to the server's latest service a characteristic that notifies each central apart, and cannot be read.</summary>
        ISharedNotifier AddSharedNotifier(string uuid);

        /// <summary>Advertises again, which must be harmless if it still does. Called now and then while there is room for a central.</summary>
        void ResumeAdvertising();
    }
}
