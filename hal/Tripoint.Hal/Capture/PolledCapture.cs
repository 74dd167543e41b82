using System;
using Tripoint.Hal.Ads1292;

namespace Tripoint.Hal.Capture
{
    /// <summary>
    /// Capture for a stock image. Managed code cannot be woken every 4 ms, so this stays awake and asks for the newest
    /// conversion on the microsecond timer. Whatever else the interpreter does meanwhile costs samples; short gaps are bridged.
    /// </summary>
    public sealed class PolledCapture : ICapture
    {
        /// <summary>Microseconds spent waiting for the next poll.</summary>
        internal long IdleUs;

        /// <summary>The time of the last poll, which saves the loop a reading of the clock.</summary>
        internal long PolledUs;

        private const int PeriodUs = 4000;

        /// <summary>More would spread the cost of a turn of the loop further, but its work would outlast a sample period.</summary>
        private const int SamplesAtOnce = 10;

        private readonly ushort[] _request = new ushort[Ads1292Frame.ReplyWords];
        private readonly ushort[] _reply = new ushort[Ads1292Frame.ReplyWords];

        /// <summary>The run of good samples that has not been read yet.</summary>
        private readonly int[] _samples = new int[SamplesAtOnce + Bridge.LongestSamples];
        private readonly IWordBus _bus;
        private readonly IClock _clock;
        private int _count;
        private int _channel;
        private long _dueUs;

        /// <summary>The last reply that is not in that run, as <see cref="Ads1292Frame.DecodeReply"/> gives it.</summary>
        private int _last;

        /// <summary>If that reply could not join the run, the samples lost just before it. Otherwise -1.</summary>
        private int _lostBeforeLast = -1;

        /// <summary>Creates a capture that is not yet started.</summary>
        public PolledCapture(IAds1292Port port, IClock clock)
        {
            ISpiBus bus = port is ISpiPort front ? front.Bus : port;
            _bus = bus as IWordBus ?? new WordsOverBytes(bus, Ads1292Frame.ReplyWords);
            _clock = clock;
            _request[0] = (ushort)Command.ReadData;
        }

        /// <inheritdoc/>
        public bool FollowsDataReady => false;

        /// <inheritdoc/>
        public long BridgedSamples { get; private set; }

        /// <inheritdoc/>
        public void Start(int channel)
        {
            Halt();
            _channel = channel;
            _last = Ads1292Frame.NoSample;
            _dueUs = _clock.Microseconds;
        }

        /// <inheritdoc/>
        public void Halt()
        {
            _count = 0;
            _lostBeforeLast = -1;
        }

        /// <inheritdoc/>
        public void Gather(long untilMicroseconds)
        {
            // One loop, with its state in locals: on a board, each further method costs more than all of this.
            IClock clock = _clock;
            long dueUs = _dueUs;
            long nowUs = clock.Microseconds;
            long idleUs = 0;
            int count = _count;
            int end = _lostBeforeLast < 0 ? SamplesAtOnce : 0;
            while (count < end)
            {
                if (nowUs < dueUs)
                {
                    idleUs += dueUs - nowUs;
                    clock.SpinUntil(dueUs);
                }

                _bus.Transfer(_request, _reply);
                int sample = Ads1292Frame.DecodeReply(_reply, _channel);
                nowUs = clock.Microseconds;
                dueUs += PeriodUs;
                if (nowUs >= dueUs || sample >= Ads1292Frame.NoSample)
                {
                    int missed = (int)((nowUs - dueUs + PeriodUs) / PeriodUs);
                    int before = count > 0 ? _samples[count - 1] : _last;
                    dueUs += (long)missed * PeriodUs;
                    if (missed > Bridge.LongestSamples || sample >= Ads1292Frame.NoSample || before >= Ads1292Frame.NoSample)
                    {
                        _lostBeforeLast = missed;
                        _last = sample;
                        break;
                    }

                    Bridge.Fill(_samples, count, missed, before, sample);
                    BridgedSamples += missed;
                    count += missed;
                }

                _samples[count++] = sample;
            }

            _count = count;
            _dueUs = dueUs;
            IdleUs += idleUs;
            PolledUs = nowUs;
        }

        /// <inheritdoc/>
        public bool Read(SampleBlock block)
        {
            if (_count > 0)
            {
                Array.Copy(_samples, block.Samples, _count);
                block.Count = _count;
                block.Lost = 0;
                block.Status = SampleStatus.Good;
                _last = _lostBeforeLast < 0 ? _samples[_count - 1] : _last;
                _count = 0;
                return true;
            }

            if (_lostBeforeLast < 0)
            {
                return false;
            }

            bool isGood = _last < Ads1292Frame.NoSample;
            block.Samples[0] = isGood ? _last : 0;
            block.Count = 1;
            block.Lost = _lostBeforeLast;
            block.Status = isGood ? SampleStatus.Good : (SampleStatus)(_last - Ads1292Frame.NoSample);
            _lostBeforeLast = -1;
            return true;
        }
    }
}
