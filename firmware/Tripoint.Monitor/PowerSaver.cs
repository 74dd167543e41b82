using Tripoint.Hal;

namespace Tripoint.Monitor
{
    /// <summary>
    /// Sleeps while nobody wears the sensor. The radio cannot be stopped, so the first sleep is a deep one, which ends in a boot.
    /// That boot leaves the radio off, and sleeps lightly between checks of the leads, which then need no boot.
    /// </summary>
    internal sealed class PowerSaver
    {
        /// <summary>
        /// A check ends at the first sign of a loose lead. A chip that gives none has time to fail once, by silence at the slowest,
        /// and then to start again and settle.
        /// </summary>
        private const int LongestCheckUs = 1_300_000;

        /// <summary>True from a wake until a wearer is found.</summary>
        public bool IsCheckingLeads;

        private readonly Board _board;
        private readonly SensorSettings _settings;
        private readonly FrontEnd _frontEnd;
        private readonly SignalPath _signal;

        /// <summary>When the leads were last on, or this check began. -1 before the first report.</summary>
        private long _sinceUs = -1;

        public PowerSaver(Board board, SensorSettings settings, FrontEnd frontEnd, SignalPath signal)
        {
            _board = board;
            _settings = settings;
            _frontEnd = frontEnd;
            _signal = signal;
            IsCheckingLeads = board.Power.WokeFromSleep;
            if (IsCheckingLeads)
            {
                board.Log.Write("Woke from sleep, and looking for the leads. Press EN for a full start.");
                BeginCheck();
            }
        }

        /// <summary>Call each second while awake. Returns false once the board has been put into deep sleep.</summary>
        public bool StaysAwake(long nowUs)
        {
            if (_signal.HasContact || _sinceUs < 0)
            {
                _sinceUs = nowUs;
            }

            if (_settings.SleepAfterSeconds <= 0 || nowUs - _sinceUs < 1_000_000L * _settings.SleepAfterSeconds)
            {
                return true;
            }

            _board.Log.Write("The leads are off. Sleeping.");
            _frontEnd.Standby();
            _board.Power.DeepSleep(_settings.SleepSeconds);
            return false;
        }

        /// <summary>Call on each turn while <see cref="IsCheckingLeads"/>. Returns false once the board has been put into deep sleep.</summary>
        public bool CheckLeads(long nowUs)
        {
            if (_signal.HasContact || _settings.SleepAfterSeconds <= 0)
            {
                // A wake's cause can outlive a deployment, so no start that goes on the air is without its self-test.
                IsCheckingLeads = false;
                _sinceUs = nowUs;
                _signal.LoseContact();
                _frontEnd.RestartWithSelfTest();
                return true;
            }

            if (!_signal.WasLeadOff && nowUs - _sinceUs < LongestCheckUs)
            {
                return true;
            }

            _frontEnd.Standby();
            if (_board.LightSleep.TryLightSleep(_settings.SleepSeconds))
            {
                BeginCheck();
                return true;
            }

            _board.Log.Write("Light sleep was refused, so each look costs a boot. Check that Wi-Fi is off.");
            _board.Power.DeepSleep(_settings.SleepSeconds);
            return false;
        }

        private void BeginCheck()
        {
            _signal.Settle();
            _sinceUs = _board.Clock.Microseconds;
        }
    }
}
