using System;
using Tripoint.Hal;
using Tripoint.Monitor.Live;
using Tripoint.Monitor.Services;

namespace Tripoint.Monitor
{
    /// <summary>The whole sensor: one loop that drains samples, reports once a second, and outlives its own faults.</summary>
    public sealed class HeartRateSensor
    {
        private const int SecondUs = 1_000_000;

        /// <summary>Five blocks a second. Smaller ones would spend more on entering and leaving the filter than in it.</summary>
        private const int DrainUs = SecondUs / 5;

        /// <summary>Between sleeps, every millisecond awake counts.</summary>
        private const int LookDrainUs = 20_000;

        internal readonly SignalPath Signal;
        internal readonly FrontEnd FrontEnd;

        private readonly Board _board;
        private readonly SensorProfile _profile;
        private readonly ILiveOutput _live;
        private readonly PowerSaver _powerSaver;
        private readonly HealthLog _health;
        private readonly HeapKeeper _heap;
        private long _nowUs;
        private long _nextReportUs;

        /// <summary>Checks the settings and declares the services. The converter and the radio start in the loop.</summary>
        /// <exception cref="ArgumentException">A setting is impossible, or the heap is too small for them.</exception>
        public HeartRateSensor(Board board, SensorSettings settings)
        {
            _board = board;
            FrontEnd = new FrontEnd(board, settings.Converter);
            _profile = new SensorProfile(board, settings);
            _live = settings.LiveEcg ? new LiveService(board, settings, _profile.Centrals) : new NoLiveOutput();
            Signal = new SignalPath(settings, _profile.HeartRate.Backlogs, _live, board.Pacer);
            _health = new HealthLog(board);
            _powerSaver = new PowerSaver(board, settings, FrontEnd, Signal);
            _heap = new HeapKeeper(board, settings);
        }

        /// <summary>Runs until the board goes to sleep.</summary>
        public void Run()
        {
            while (Turn())
            {
            }
        }

        /// <summary>One turn of the loop. Returns false once the board has been put into deep sleep.</summary>
        internal bool Turn()
        {
            try
            {
                // A fault in the signal path stops here, so that the lack of contact is still reported.
                try
                {
                    _nowUs = FrontEnd.Drain(_powerSaver.IsCheckingLeads ? _nowUs + LookDrainUs : _nowUs - _nowUs % DrainUs + DrainUs, Signal);
                }
                catch (Exception error)
                {
                    Recover();
                    _board.Log.Write("Restarting after an exception: " + error.Message);
                }

                if (_powerSaver.IsCheckingLeads)
                {
                    return _powerSaver.CheckLeads(_nowUs);
                }

                if (_nowUs >= _nextReportUs && !Report())
                {
                    return false;
                }

                // Last, and only while there is time, so that it never holds up a heart rate.
                _live.Send(_board.Clock, _nextReportUs);
            }
            catch (Exception error)
            {
                _board.Log.Write("Carrying on after an exception: " + error.Message);
            }

            return true;
        }

        private void Recover()
        {
            _board.Clock.Sleep(100);
            _nowUs = _board.Clock.Microseconds;
            Signal.Restart();
            FrontEnd.Stop();
        }

        private bool Report()
        {
            _nextReportUs = _nowUs - _nowUs % SecondUs + SecondUs;
            if (!_powerSaver.StaysAwake(_nowUs))
            {
                return false;
            }

            _profile.Advertise();
            _profile.OnSecond(Signal.Bpm, Signal.HasContact);
            _live.OnSecond(Signal, FrontEnd.Restarts);
            _heap.OnSecond();
            _health.OnSecond(_nowUs, FrontEnd, Signal, _heap.FreeBytes);
            return true;
        }
    }
}
