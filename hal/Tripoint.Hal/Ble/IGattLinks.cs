namespace Tripoint.Hal.Ble
{
    /// <summary>An <see cref="IGattServer"/> that gives control over its connections. Its notifiers are <see cref="ISharedNotifier"/>.</summary>
    internal interface IGattLinks
    {
        /// <summary>How many centrals are connected.</summary>
        int Connections { get; }

        /// <summary>Call before the first service is added.</summary>
        void Admit(int centrals, bool allowsBonding);

        /// <summary>Advertises again, which is harmless if it still does. Each call leaks a few bytes of native memory.</summary>
        void ResumeAdvertising();
    }
}
