namespace Tripoint.Hal
{
    /// <summary>Sends words over a bus that knows only bytes.</summary>
    internal sealed class WordsOverBytes : IWordBus
    {
        private readonly ISpiBus _bus;
        private readonly byte[] _write;
        private readonly byte[] _read;

        private WordsOverBytes(ISpiBus bus, int words)
        {
            _bus = bus;
            _write = new byte[2 * words];
            _read = new byte[2 * words];
        }

        /// <summary>The quickest way to send this many words through a port.</summary>
        public static IWordBus Adapt(ISpiBus port, int words)
        {
            ISpiBus bus = port is ISpiPort front ? front.Bus : port;
            return bus as IWordBus ?? new WordsOverBytes(bus, words);
        }

        public void Transfer(ushort[] write, ushort[] read)
        {
            for (int i = 0; i < write.Length; i++)
            {
                _write[2 * i] = (byte)write[i];
                _write[2 * i + 1] = (byte)(write[i] >> 8);
            }

            _bus.Transfer(_write, _read);
            for (int i = 0; i < read.Length; i++)
            {
                read[i] = (ushort)(_read[2 * i] | (_read[2 * i + 1] << 8));
            }
        }
    }
}
