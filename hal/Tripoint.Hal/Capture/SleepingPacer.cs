namespace Tripoint.Hal.Capture
{
    /// <summary>For a capture that runs by itself, as the interrupt's does. Work never keeps it from the chip.</summary>
    internal sealed class SleepingPacer : IPacer
    {
        private readonly ICapture _capture;
        private readonly IClock _clock;

        public SleepingPacer(ICapture capture, IClock clock)
        {
            _capture = capture;
            _clock = clock;
        }

        public long IdleUs { get; private set; }

        public bool IsBlockWaiting => false;

        public long AwaitBlock(long untilUs)
        {
            long startUs = _clock.Microseconds;
            _capture.Gather(untilUs);
            long nowUs = _clock.Microseconds;
            IdleUs += nowUs - startUs;
            return nowUs;
        }

        public void Yield()
        {
        }
    }
}
