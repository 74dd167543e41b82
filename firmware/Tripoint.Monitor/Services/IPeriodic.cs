namespace Tripoint.Monitor.Services
{
    /// <summary>An optional part of the profile that has work each second. One that is left out is never made.</summary>
    internal interface IPeriodic
    {
        void OnSecond();
    }
}
