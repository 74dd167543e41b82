namespace Tripoint.Detection
{
    /// <summary>Lends the thread for a moment. It must not call into the detector.</summary>
    internal delegate void YieldCall();

    /// <summary>
    /// Cuts long work into slices. A host that polls its converter needs the thread back every 4 ms, so each stage calls
    /// <see cref="Yield"/> after some 2,000 IL instructions or 20 calls. The work stays plain code, and its result is the same.
    /// </summary>
    internal sealed class Slicer
    {
        public YieldCall Yield = new YieldCall(CarryOn);

        private static void CarryOn()
        {
        }
    }
}
