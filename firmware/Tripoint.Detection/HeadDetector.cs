namespace Tripoint.Detection
{
    /// <summary>
    /// Finds heartbeats in an ECG from the head, where the QRS may be only twice the brain's own signal. No single beat can be
    /// trusted there, so it follows the likeliest chain of them, and reports each within 3 s, as <see cref="Beat.IsFaint"/>.
    /// On a strong signal it works as a <see cref="TripointDetector"/> does. It works in integers and allocates nothing after
    /// construction.
    /// </summary>
    public sealed class HeadDetector : IBeatDetector, IHostedDetector
    {
        private readonly TripointDetector _detector;

        /// <summary>Creates a detector that has learned nothing yet.</summary>
        /// <param name="listener">Receives the beats.</param>
        public HeadDetector(IBeatListener listener)
            : this(listener, ChainTuning.Head())
        {
        }

        internal HeadDetector(IBeatListener listener, short[] faintTuning)
        {
            _detector = new TripointDetector(listener, new FittedClassifiers(), faintTuning);
        }

        /// <inheritdoc/>
        public void Process(int[] samples, int count) => _detector.Process(samples, count);

        /// <inheritdoc/>
        public void Skip(int count) => _detector.Skip(count);

        void IHostedDetector.Reset() => ((IHostedDetector)_detector).Reset();

        void IHostedDetector.YieldTo(YieldCall host) => ((IHostedDetector)_detector).YieldTo(host);
    }
}
