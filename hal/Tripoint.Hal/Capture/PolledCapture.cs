using System;
using Tripoint.Hal.Ads1292;

namespace Tripoint.Hal.Capture
{
    /// <summary>
    /// Capture for a stock image. Managed code cannot be woken every 4 ms, so this stays awake and asks for the newest
    /// conversion on the microsecond timer. The sensor does its own work between polls. Other threads cost samples, and short
    /// gaps are bridged.
    /// </summary>
    public sealed class PolledCapture : ICapture, IPacer
    {
        private const int PeriodUs = 4000;

        /// <summary>More would spread the cost of a turn of the loop further, but filtering them would outlast a period.</summary>
        private const int BlockSamples = 15;

        /// <summary>What may gather while the block before is worked on.</summary>
        private const int MostSamples = 37;

        private readonly ushort[] _request = new ushort[Ads1292Frame.ReplyWords];
        private readonly ushort[] _reply = new ushort[Ads1292Frame.ReplyWords];

        /// <summary>The run of good samples that has not been read yet.</summary>
        private readonly int[] _samples = new int[MostSamples + Bridge.LongestSamples];
        private readonly IWordBus _bus;
        private readonly IClock _clock;
        private int _count;
        private long _dueUs;
        private long _idleUs;

        /// <summary>0 while halted.</summary>
        private int _channel;

        /// <summary>Whether the run may be read. One that began during the work on the last block waits for the next turn.</summary>
        private bool _isGathered;

        /// <summary>The last reply that is not in that run, as <see cref="Ads1292Frame.DecodeReply"/> gives it.</summary>
        private int _last;

        /// <summary>If that reply could not join the run, the samples lost just before it. Otherwise -1.</summary>
        private int _lostBeforeLast = -1;

        /// <summary>Creates a capture that is not yet started. It polls in words if the port can, and otherwise in bytes.</summary>
        public PolledCapture(IAds1292Port port, IClock clock)
            : this(clock, WordsOverBytes.Adapt(port, Ads1292Frame.ReplyWords))
        {
        }

        /// <summary>Creates a capture that is not yet started, and will poll on the bus behind the converter's port.</summary>
        public PolledCapture(IClock clock, IWordBus bus)
        {
            _clock = clock;
            _bus = bus;
            _request[0] = (ushort)Command.ReadData;
        }

        /// <inheritdoc/>
        public bool FollowsDataReady => false;

        /// <inheritdoc/>
        public long BridgedSamples { get; private set; }

        long IPacer.IdleUs => _idleUs;

        bool IPacer.IsBlockWaiting => _count >= BlockSamples;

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
            _channel = 0;
            _count = 0;
            _lostBeforeLast = -1;
        }

        /// <inheritdoc/>
        public void Gather(long untilMicroseconds) => ((IPacer)this).AwaitBlock(untilMicroseconds);

        /// <inheritdoc/>
        public bool Read(SampleBlock block)
        {
            if (!_isGathered)
            {
                return false;
            }

            if (_count > 0)
            {
                Array.Copy(_samples, block.Samples, _count);
                block.Count = _count;
                block.Lost = 0;
                block.Status = SampleStatus.Good;
                _last = _lostBeforeLast < 0 ? _samples[_count - 1] : _last;
                _count = 0;
                _isGathered = _lostBeforeLast >= 0;
                return true;
            }

            _isGathered = false;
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

        long IPacer.AwaitBlock(long untilUs)
        {
            _isGathered = true;
            return Poll(BlockSamples, _clock.Microseconds);
        }

        void IPacer.Yield()
        {
            try
            {
                // Waiting for a poll that is nearly due keeps it on time, and gives the next slice a whole period.
                long nowUs = _clock.Microseconds;
                while (_dueUs - nowUs < PeriodUs / 2 && _count < MostSamples && _lostBeforeLast < 0 && _channel != 0)
                {
                    nowUs = Poll(_count + 1, nowUs);
                }
            }
            catch (Exception)
            {
                // The work in hand is not to blame. If the fault lasts, the next block meets it.
            }
        }

        /// <summary>Polls until the run has this many samples, or is broken. Returns the time then.</summary>
        private long Poll(int samples, long nowUs)
        {
            // One loop, with its state in locals: on a board, each further method costs more than all of this.
            IClock clock = _clock;
            long dueUs = _dueUs;
            long idleUs = 0;
            int count = _count;
            int end = _lostBeforeLast < 0 ? samples : 0;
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
            _idleUs += idleUs;
            return nowUs;
        }
    }
}
