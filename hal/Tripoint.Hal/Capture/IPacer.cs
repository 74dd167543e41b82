namespace Tripoint.Hal.Capture
{
    /// <summary>
    /// Shares the one thread between a capture and all other work. Work that may outlast a sample period is cut into slices
    /// of about 3 ms at most, with a <see cref="Yield"/> between them.
    /// </summary>
    internal interface IPacer
    {
        /// <summary>Microseconds spent waiting for samples so far.</summary>
        long IdleUs { get; }

        /// <summary>Whether work that can wait should make way for the next block.</summary>
        bool IsBlockWaiting { get; }

        /// <summary>As <see cref="ICapture.Gather"/>, and returns the time then.</summary>
        long AwaitBlock(long untilUs);

        /// <summary>Lets the capture take a sample that is due, or nearly. It never throws, and disturbs no block in hand.</summary>
        void Yield();
    }
}
