using Tripoint.Hal.Ble;

namespace Tripoint.Monitor.Services
{
    /// <summary>
    /// Keeps the sensor visible while it has room for a central. The stack stops advertising at every connection, even one that
    /// fails in set-up, and tells nobody of those. So this asks again and again, ever less often, because asking leaks memory.
    /// </summary>
    internal sealed class Readvertiser : IPeriodic
    {
        private readonly IGattLinks _links;
        private readonly int _centrals;
        private int _connections;
        private int _waitSeconds = 1;
        private int _waitedSeconds;

        public Readvertiser(IGattLinks links, int centrals)
        {
            _links = links;
            _centrals = centrals;
        }

        public void OnSecond()
        {
            int connections = _links.Connections;
            if (connections != _connections)
            {
                _connections = connections;
                _waitSeconds = 1;
                _waitedSeconds = 0;
            }

            if (connections < _centrals && ++_waitedSeconds > _waitSeconds)
            {
                _waitSeconds++;
                _waitedSeconds = 0;
                _links.ResumeAdvertising();
            }
        }
    }
}
