namespace Tripoint.Hal.Ads1292
{
    /// <summary>Conversions a second. The values are those of the DR field of CONFIG1.</summary>
    public enum DataRate
    {
        /// <summary>250.</summary>
        Sps250 = 1,

        /// <summary>500.</summary>
        Sps500 = 2,

        /// <summary>1,000.</summary>
        Sps1000 = 3,
    }
}
