namespace Tripoint.Detection
{
    /// <summary>What the sensor asks of this library's own detectors, beyond <see cref="IBeatDetector"/>.</summary>
    internal interface IHostedDetector
    {
        /// <summary>Starts afresh without allocating, from whatever state an exception left. The next sample is number 0.</summary>
        void Reset();

        /// <summary>Names what to call between the slices of long work.</summary>
        void YieldTo(YieldCall host);
    }
}
