namespace Tripoint.Hal
{
    /// <summary>An SPI bus that also takes 16-bit words, which nanoFramework moves in half the time and without garbage.</summary>
    public interface IWordBus
    {
        /// <summary>Exchanges two arrays of the same length. The low byte of each word goes first.</summary>
        void Transfer(ushort[] write, ushort[] read);
    }
}
