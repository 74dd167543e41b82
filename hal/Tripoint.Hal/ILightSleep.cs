namespace Tripoint.Hal
{
    /// <summary>An <see cref="IPower"/> that can also sleep without a boot to follow. The radio must never have been started.</summary>
    internal interface ILightSleep
    {
        void LightSleep(int seconds);
    }
}
