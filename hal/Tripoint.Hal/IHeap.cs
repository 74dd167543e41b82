namespace Tripoint.Hal
{
    /// <summary>The managed heap.</summary>
    public interface IHeap
    {
        /// <summary>Collects the garbage, closes the holes, and returns the bytes then free, or -1 if that cannot be known.</summary>
        int Collect();
    }
}
