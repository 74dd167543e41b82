namespace Tripoint.Detection
{
    /// <summary>A detector that can start afresh without allocating, from whatever state an exception left it in.</summary>
    internal interface IResettable
    {
        /// <summary>Drops all that it learned or had yet to report. The next sample is number 0.</summary>
        void Reset();
    }
}
