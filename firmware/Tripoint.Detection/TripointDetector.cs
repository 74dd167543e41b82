using System;

namespace Tripoint.Detection
{
    /// <summary>
    /// Finds heartbeats in a noisy single-lead ECG of any size and polarity. It works in integers,
    /// allocates nothing after construction, and reports a clear beat about 130 ms after its R peak.
    /// </summary>
    public sealed class TripointDetector : IBeatDetector, IHostedDetector
    {
        /// <summary>After 1.2 s without a beat the thresholds start to fall.</summary>
        private const int OverdueSteps = 150;

        /// <summary>After a gap of 3 s the electrodes may have moved, so nothing learned is kept.</summary>
        private const int ForgetSamples = 3 * Beat.SamplesPerSecond;

        /// <summary>A lobe that a gap cuts short is still judged if this much of what follows it was seen.</summary>
        private const int ShortestTailSteps = 3;

        private readonly LobeFinder _lobes = new LobeFinder();
        private readonly BeatHistory _history;
        private readonly ShapeStage _shape;
        private readonly QualityMeter _quality;
        private readonly Arbiter _arbiter;
        private readonly BeatReporter _reporter;

        /// <summary>Joins the odd last sample of one block to the first of the next.</summary>
        private readonly int[] _pair = new int[2];
        private bool _hasOddSample;

        private bool _isRunning;
        private long _gapStartSample;
        private long _gapSamples;

        /// <summary>Creates a detector that has learned nothing yet.</summary>
        /// <param name="listener">Receives the beats.</param>
        public TripointDetector(IBeatListener listener)
            : this(listener, new FittedClassifiers())
        {
        }

        internal TripointDetector(IBeatListener listener, IClassifiers classifiers)
        {
            var meter = new ComplexMeter(_lobes);
            _history = new BeatHistory(meter);
            var timer = new BeatTimer(_lobes, _history);
            _reporter = new BeatReporter(_lobes, timer, listener ?? throw new ArgumentNullException(nameof(listener)));
            _shape = new ShapeStage(meter, _history, classifiers);
            _quality = new QualityMeter(_lobes, _history, classifiers);
            _arbiter = new Arbiter(_history, classifiers, _quality, new OverloadWatch(_lobes, timer.Peaks), _reporter);
            _history.Forget();
        }

        internal Slicer Slicer => _history.Slicer;

        // For the picture of the stages in the docs.
        internal LobeFinder Lobes => _lobes;

        internal AdaptiveThresholds Thresholds => _history.Thresholds;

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

            _hasOddSample = ProcessPairs(samples, next, count) < count;
            if (_hasOddSample)
            {
                _pair[0] = samples[count - 1];
            }
        }

        /// <inheritdoc/>
        public void Skip(int count)
        {
            if (count < 0)
            {
                throw new ArgumentOutOfRangeException(nameof(count));
            }

            if (_isRunning)
            {
                Stop();
            }

            _gapSamples += count;
        }

        void IHostedDetector.YieldTo(YieldCall host) => _history.Slicer.Yield = host;

        void IHostedDetector.Reset()
        {
            _hasOddSample = false;
            _isRunning = false;
            _gapStartSample = 0;
            _gapSamples = 0;
            _arbiter.Clear();
            _history.Forget();
            _quality.Forget();
        }

        /// <summary>Takes the whole pairs from <paramref name="next"/> on, and returns the index of the first sample left.</summary>
        internal int ProcessPairs(int[] samples, int next, int end)
        {
            if (!_isRunning)
            {
                Start(samples[next]);
            }

            LobeFinder lobes = _lobes;
            while (end - next >= 2)
            {
                next = lobes.Scan(samples, next, end);
                if (lobes.Head == lobes.PauseAt)
                {
                    OnPause();
                }
            }

            return next;
        }

        private void OnPause()
        {
            LobeFinder lobes = _lobes;
            long now = lobes.Origin + lobes.Head;
            if (lobes.LobeAt != LobeFinder.NoLobe && lobes.Head > lobes.LobeAt + LobeFinder.HoldSteps)
            {
                ClassifyLobe(lobes, now);
            }

            if (now >= _arbiter.Deadline)
            {
                _arbiter.ReviewOldest(now);
            }

            if (lobes.Head == LobeFinder.Capacity)
            {
                lobes.Slide();
                int waited = _history.StepsSinceBeat(now);
                if (waited > OverloadWatch.AfterSteps)
                {
                    _arbiter.Overload.Look();
                }

                if (waited > OverdueSteps)
                {
                    _history.Thresholds.Relax();
                }
            }

            AdaptiveThresholds thresholds = _history.Thresholds;
            lobes.Arm(thresholds.Upper, thresholds.Lower, _arbiter.Deadline);
        }

        private void ClassifyLobe(LobeFinder lobes, long now)
        {
            int centre = lobes.LobeAt;
            long step = lobes.Origin + centre;
            lobes.LobeAt = LobeFinder.NoLobe;
            if (step < _history.RefractoryEnd)
            {
                return;
            }

            int slope = lobes.Slope[centre];
            Candidate candidate = _arbiter.Spare;
            candidate.Step = step;
            candidate.IsNegative = slope < 0;
            candidate.Size = slope < 0 ? -slope : slope;
            _shape.Classify(candidate, centre);
            _arbiter.Submit(now);
        }

        private void Start(int sample)
        {
            if (_gapSamples >= ForgetSamples)
            {
                _history.Forget();
                _quality.Forget();
            }

            long step = _lobes.Origin + _lobes.Head;
            _reporter.Restart(_gapStartSample + _gapSamples, step);
            _shape.Restart(step);
            _lobes.Prime(sample, step);
            _lobes.Arm(_history.Thresholds.Upper, _history.Thresholds.Lower, _arbiter.Deadline);
            _isRunning = true;
        }

        private void Stop()
        {
            long now = _lobes.Origin + _lobes.Head;
            if (_lobes.LobeAt != LobeFinder.NoLobe && _lobes.Head > _lobes.LobeAt + ShortestTailSteps)
            {
                _lobes.PadAfterLobe();
                ClassifyLobe(_lobes, now);
            }

            _gapStartSample = _reporter.NextSample + (_hasOddSample ? 1 : 0);
            _gapSamples = 0;
            _hasOddSample = false;
            _isRunning = false;
            _arbiter.ReviewAll(now);
            _history.Break();
        }
    }
}
