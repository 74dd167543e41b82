namespace Tripoint.Hal
{
    /// <summary>A sleep with no boot to follow, which makes a look at the leads cheap. It is asked for only while the radio is off.</summary>
    public interface ILightSleep
    {
        /// <summary>Sleeps this long, or returns false at once if the board will not. The sensor then sleeps deeply instead.</summary>
        bool TryLightSleep(int seconds);
    }
}
