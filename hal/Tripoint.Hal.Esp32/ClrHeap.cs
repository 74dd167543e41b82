namespace Tripoint.Hal.Esp32
{
    /// <summary>nanoCLR's managed heap.</summary>
    public sealed class ClrHeap : IHeap
    {
        /// <inheritdoc/>
        public int Collect() => (int)nanoFramework.Runtime.Native.GC.Run(compactHeap: true);
    }
}
