using Tripoint.Hal;

namespace Tripoint.Monitor
{
    /// <summary>Prints how the board is coping. docs/hardware.md says what good values are.</summary>
    internal sealed class HealthLog
    {
        public const string Prefix = "Health: ";

        private const int FirstUs = 10_000_000;
        private const int EveryUs = 60_000_000;

        private readonly Board _board;

        // As they stood at the last line, or at the first call.
        private long _sinceUs = -1;
        private long _idleUs;
        private long _samples;
        private long _bridged;
        private long _dueUs;

        public HealthLog(Board board)
        {
            _board = board;
        }

        public void OnSecond(long nowUs, FrontEnd frontEnd, SignalPath signal, int freeBytes)
        {
            if (nowUs < _dueUs)
            {
                return;
            }

            long bridged = _board.Capture.BridgedSamples + signal.Repair.Bridged;
            if (_sinceUs >= 0)
            {
                int loadPercent = 100 - (int)(100 * (frontEnd.IdleUs - _idleUs) / (nowUs - _sinceUs));
                int bridgedPerMille = (int)(1000 * (bridged - _bridged) / (signal.NextSample - _samples + 1));
                Write(freeBytes, loadPercent, bridgedPerMille, signal.LostSamples, frontEnd.Restarts);
            }

            _dueUs = nowUs + (_sinceUs < 0 ? FirstUs : EveryUs);
            _sinceUs = nowUs;
            _idleUs = frontEnd.IdleUs;
            _samples = signal.NextSample;
            _bridged = bridged;
        }

        private void Write(int freeBytes, int loadPercent, int bridgedPerMille, long lost, int restarts)
        {
            string heap = freeBytes < 0 ? "unknown" : Digits.Of(freeBytes) + " B";
            string bridged = Digits.Of(bridgedPerMille / 10) + "." + Digits.Of(bridgedPerMille % 10);
            _board.Pacer.Yield();
            _board.Log.Write(Prefix + "free heap " + heap + ", load " + Digits.Of(loadPercent) + " %, bridged " + bridged
                + " %, lost " + Digits.Of(lost) + ", restarts " + Digits.Of(restarts) + ".");
        }
    }
}
