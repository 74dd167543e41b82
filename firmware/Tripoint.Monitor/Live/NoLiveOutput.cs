using Tripoint.Detection;
using Tripoint.Hal;

namespace Tripoint.Monitor.Live
{
    /// <summary>Stands in where the live ECG is off.</summary>
    internal sealed class NoLiveOutput : ILiveOutput
    {
        public void OnSamples(int[] samples, int count)
        {
        }

        public void OnBeat(Beat beat)
        {
        }

        public void Skip(int count)
        {
        }

        public void Restart(long nextSample)
        {
        }

        public void OnSecond(SignalPath signal, int restarts)
        {
        }

        public void Send(IClock clock, long nextHeartRateUs)
        {
        }
    }
}
