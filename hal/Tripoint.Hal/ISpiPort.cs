namespace Tripoint.Hal
{
    /// <summary>A port that only passes its transfers on. A poll goes straight to the bus behind it, and saves a call.</summary>
    internal interface ISpiPort
    {
        ISpiBus Bus { get; }
    }
}
