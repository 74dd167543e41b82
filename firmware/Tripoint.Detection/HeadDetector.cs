using System;

namespace Tripoint.Detection
{
    /// <summary>
    /// Finds heartbeats in an ECG from the head, where the QRS may be only twice the brain's own signal. No single beat can be
    /// trusted there, so it follows the likeliest chain of them, and reports each within 3 s, as <see cref="Beat.IsFaint"/>.
    /// On a strong signal it hands over to a <see cref="TripointDetector"/>. It works in integers and allocates nothing after
    /// construction.
    /// </summary>
    public sealed class HeadDetector : IBeatDetector, IHostedDetector
    {
        private const int Frame = FaintFilter.FrameSamples;
        private const int ForgetSamples = 3 * Beat.SamplesPerSecond;

        private readonly FaintFilter _filter;
        private readonly ChainSearch _chains;
        private readonly ChainReporter _reporter;
        private readonly Handover _handover;

        /// <summary>Joins the odd last sample of one block to the first of the next.</summary>
        private readonly int[] _pair = new int[2];
        private bool _hasOddSample;

        private long _nextSample;

        /// <summary>Samples since the last gap, or minus those of the gap under way.</summary>
        private long _runSamples;

        /// <summary>Creates a detector that has learned nothing yet.</summary>
        /// <param name="listener">Receives the beats.</param>
        public HeadDetector(IBeatListener listener)
            : this(listener, HeadTuning.Fitted())
        {
        }

        internal HeadDetector(IBeatListener listener, short[] tuning)
        {
            _filter = new FaintFilter(tuning);
            _chains = new ChainSearch(tuning);
            _reporter = new ChainReporter(_chains, listener ?? throw new ArgumentNullException(nameof(listener)));
            _handover = new Handover(_reporter, listener);
            ((IHostedDetector)this).Reset();
        }

        /// <inheritdoc/>
        public void Process(int[] samples, int count)
        {
            if (count <= 0)
            {
                return;
            }

            int next = 0;
            if (_hasOddSample)
            {
                _pair[1] = samples[next++];
                ProcessPairs(_pair, 0, 2);
            }

            _hasOddSample = ((count - next) & 1) != 0;
            _pair[0] = samples[count - 1];
            ProcessPairs(samples, next, _hasOddSample ? count - 1 : count);
        }

        /// <inheritdoc/>
        public void Skip(int count)
        {
            if (count < 0)
            {
                throw new ArgumentOutOfRangeException(nameof(count));
            }

            _handover.Strong.Skip(0);
            if (_runSamples > 0 && !_handover.IsStrong)
            {
                _reporter.Report(_reporter.Assess(_nextSample), _nextSample, lag: 0);
            }

            int odd = _hasOddSample ? 1 : 0;
            _handover.Strong.Skip(odd);
            _handover.Strong.Skip(count);
            _nextSample += (long)count + odd;
            _runSamples = (_runSamples > 0 ? 0 : _runSamples) - count;
            _hasOddSample = false;
            _reporter.FollowsGap = true;
        }

        void IHostedDetector.YieldTo(YieldCall host) => _handover.Strong.Slicer.Yield = host;

        void IHostedDetector.Reset()
        {
            ((IHostedDetector)_handover.Strong).Reset();
            _nextSample = 0;
            _runSamples = -ForgetSamples;
            _hasOddSample = false;
            _reporter.FollowsGap = true;
            _reporter.LastTime = -ForgetSamples;
        }

        /// <summary>Cuts the samples at the ends of frames, where all decisions fall, so that blocks never change them.</summary>
        private void ProcessPairs(int[] samples, int next, int end)
        {
            while (next < end)
            {
                if (_runSamples <= 0)
                {
                    Start(samples[next]);
                }

                int left = Frame - (int)(_runSamples & (Frame - 1));
                int stop = end - next < left ? end : next + left;
                _handover.Feed(samples, next, stop);
                _runSamples += stop - next;
                _nextSample += stop - next;
                while (next < stop)
                {
                    next = _filter.Scan(samples, next, stop);
                    if (_filter.Peak != 0)
                    {
                        long time = 2 * (_nextSample - (stop - next)) - FaintFilter.DelayHalfSamples + _filter.PeakOffset;
                        _handover.Strong.Slicer.Yield();
                        _chains.Offer((short)time, _filter.Peak);
                    }
                }

                if ((_runSamples & (Frame - 1)) == 0)
                {
                    EndFrame();
                }
            }
        }

        private void Start(int sample)
        {
            if (_runSamples <= -ForgetSamples)
            {
                _filter.Forget();
                _chains.Clear();
                _handover.Forget();
                _reporter.IsLocked = false;
            }

            _filter.Prime(sample);
            _runSamples = 0;
        }

        private void EndFrame()
        {
            _filter.EndFrame();
            if ((_runSamples & Frame) == 0)
            {
                _handover.Strong.Slicer.Yield();
                int best = _reporter.Assess(_nextSample);
                bool wasStrong = _handover.IsStrong;
                _handover.Decide();
                if (!wasStrong)
                {
                    _reporter.Report(best, _nextSample, _handover.IsStrong ? Handover.StrongLag : ChainReporter.Lag);
                }
            }
        }
    }
}
