using Tripoint.Detection;
using Tripoint.Hal;

namespace Tripoint.Monitor.Live
{
    /// <summary>All that only the live service needs to know. Without that service, none of it is kept or computed.</summary>
    internal interface ILiveOutput : IBeatListener
    {
        /// <summary>Gets each block before the detector does.</summary>
        void OnSamples(int[] samples, int count);

        /// <summary>Gets each gap after the detector does.</summary>
        void Skip(int count);

        void Restart(long nextSample);

        void OnSecond(SignalPath signal, int restarts);

        void Send(IClock clock, long nextHeartRateUs);
    }
}
