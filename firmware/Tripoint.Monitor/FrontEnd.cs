using Tripoint.Detection;
using Tripoint.Hal;
using Tripoint.Hal.Ads1292;
using Tripoint.Hal.Capture;

namespace Tripoint.Monitor
{
    /// <summary>Keeps samples coming. Whatever goes wrong with the converter, the cure is the same: reset it and start again.</summary>
    internal sealed class FrontEnd
    {
        private const int PeriodUs = 1_000_000 / Beat.SamplesPerSecond;
        private const int RetryUs = 400_000;

        /// <summary>This long without one valid frame means that the chip has stopped, reset itself or lost step.</summary>
        private const int SilenceUs = 300_000;

        /// <summary>How often a running converter had to be restarted.</summary>
        public int Restarts;

        public bool IsRunning;

        private readonly SampleBlock _block = new SampleBlock();
        private readonly Board _board;
        private readonly Ads1292Driver _driver;
        private readonly int _channel;
        private long _sleptUs;
        private bool _hasFailedToStart;
        private bool _isTested;
        private long _retryAtUs;
        private long _lastValidUs;

        /// <summary>When the last block was read, or 0 before the first.</summary>
        private long _lastBlockUs;
        private bool _hasReadSinceStart;
        private int _lostWhileDown;
        private string _lastComplaint = "";

        public FrontEnd(Board board, Ads1292Settings settings)
        {
            _board = board;
            _driver = new Ads1292Driver(board.Port, board.Clock, settings);
            _channel = settings.Channel;

            // A wake from sleep is only a look at the leads, and should be brief.
            _isTested = board.Power.WokeFromSleep;
        }

        /// <summary>Microseconds spent waiting for samples so far.</summary>
        public long IdleUs => _board.Pacer.IdleUs + _sleptUs;

        /// <summary>
        /// Starts the converter if it is down and due another try, waits for samples until about the given time, and passes
        /// them on. Returns the time then.
        /// </summary>
        public long Drain(long untilUs, SignalPath signal)
        {
            if (!IsRunning && _board.Clock.Microseconds >= _retryAtUs)
            {
                TryStart();
            }

            ICapture capture = _board.Capture;
            long nowUs = IsRunning ? _board.Pacer.AwaitBlock(untilUs) : Doze();
            SampleBlock block = _block;
            bool hasValidFrame = false;
            while (IsRunning && capture.Read(block))
            {
                block.Lost += _lostWhileDown;
                _lostWhileDown = 0;
                _hasReadSinceStart = true;
                hasValidFrame |= block.Count > 0 && block.Status != SampleStatus.BadFrame;
                signal.Take(block);
                _board.Pacer.Yield();
            }

            if (hasValidFrame)
            {
                _lastValidUs = nowUs;
                _lastBlockUs = nowUs;
            }
            else
            {
                Supervise(nowUs, signal);
            }

            return nowUs;
        }

        public void Stop()
        {
            Restarts += IsRunning ? 1 : 0;
            IsRunning = false;
            _board.Capture.Halt();
        }

        /// <summary>Rests the chip until the next <see cref="Drain"/>. The time until then is no loss.</summary>
        public void Standby()
        {
            _board.Capture.Halt();
            _driver.Standby();
            IsRunning = false;
            _lastBlockUs = 0;
            _retryAtUs = 0;
        }

        /// <summary>Makes up the self-test that a wake from sleep left out.</summary>
        public void RestartWithSelfTest()
        {
            Standby();
            _isTested = false;
        }

        private long Doze()
        {
            long startUs = _board.Clock.Microseconds;
            _board.Clock.Sleep(100);
            long nowUs = _board.Clock.Microseconds;
            _sleptUs += nowUs - startUs;
            return nowUs;
        }

        /// <summary>Stops a converter that has gone quiet, so that it is started again.</summary>
        private void Supervise(long nowUs, SignalPath signal)
        {
            if (IsRunning && nowUs - _lastValidUs > SilenceUs)
            {
                Stop();
                Complain(_hasReadSinceStart
                    ? "The ADS1292 stopped sending valid frames. Restarting it."
                    : "Data-ready never falls. Check the DRDY wire and its pin in the board settings.");
            }

            if (!IsRunning)
            {
                signal.LoseContact();
            }
        }

        private void TryStart()
        {
            ICapture capture = _board.Capture;
            _retryAtUs = _board.Clock.Microseconds + RetryUs;
            if (_hasFailedToStart && !_driver.Answers())
            {
                return;
            }

            try
            {
                // A poll gets the newest conversion. A faster chip would make it fresher, but fold more noise onto the QRS.
                _driver.Initialize(capture.FollowsDataReady ? DataRate.Sps250 : DataRate.Sps500);
                if (!_isTested)
                {
                    SelfTest();
                }

                _driver.Start(capture.FollowsDataReady);
            }
            catch (Ads1292Exception error)
            {
                _hasFailedToStart = true;
                Complain(error.Message);
                return;
            }

            capture.Start(_channel);
            IsRunning = true;
            _hasFailedToStart = false;
            _hasReadSinceStart = false;
            _lastValidUs = _board.Clock.Microseconds;
            long downSamples = _lastBlockUs == 0 ? 0 : (_lastValidUs - _lastBlockUs) / PeriodUs + 1;
            _lostWhileDown = downSamples < 1 << 30 ? (int)downSamples : 1 << 30;
        }

        private void SelfTest()
        {
            _board.Log.Write("Self-test passed: the test signal swings " + Digits.Of(_driver.SelfTest()) + " uV.");
            _isTested = true;
        }

        private void Complain(string message)
        {
            if (message != _lastComplaint)
            {
                _lastComplaint = message;
                _board.Log.Write(message);
            }
        }
    }
}
