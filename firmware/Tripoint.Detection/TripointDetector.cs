using System;

namespace Tripoint.Detection
{
    /// <summary>
    /// Finds heartbeats in a noisy single-lead ECG of any size and polarity. It works in integers,
    /// allocates nothing after construction, and reports a clear beat about 130 ms after its R peak, and a doubtful one within 1.2 s.
    /// </summary>
    public sealed class TripointDetector : IBeatDetector, IHostedDetector
    {
        /// <summary>After 1.2 s without a beat the thresholds start to fall.</summary>
        private const int OverdueSteps = 150;

        /// <summary>After a gap of 3 s the electrodes may have moved, so nothing learned is kept.</summary>
        private const int ForgetSamples = 3 * Beat.SamplesPerSecond;

        /// <summary>A lobe that a gap cuts short is still judged if this much of what follows it was seen.</summary>
        private const int ShortestTailSteps = 3;

        /// <summary>A doubtful peak is decided at the first end of a frame that is 800 ms after it.</summary>
        private const int Lag = 400;

        private readonly LobeFinder _lobes = new LobeFinder();
        private readonly BeatHistory _history;
        private readonly ShapeStage _shape;
        private readonly ChainSearch _chains;
        private readonly Tracker _tracker;
        private readonly BeatReporter _reporter;

        /// <summary>Null on the chest, which has no heap to spare for it.</summary>
        private readonly FaintTracker _faint;
        private readonly short[] _tuning;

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
            : this(listener, classifiers, new short[0])
        {
        }

        internal TripointDetector(IBeatListener listener, IClassifiers classifiers, short[] faintTuning)
        {
            var whitener = new Whitener();
            _tuning = ChainTuning.Chest();
            _history = new BeatHistory(_lobes, classifiers);
            _shape = new ShapeStage(_history);
            _chains = new ChainSearch(faintTuning.Length == 0 ? _tuning : faintTuning);
            _reporter = new BeatReporter(_history, _chains, listener ?? throw new ArgumentNullException(nameof(listener)));
            _tracker = new Tracker(_history, whitener, _chains, _reporter);
            _faint = faintTuning.Length == 0 ? null! : new FaintTracker(_history, whitener, _chains, _reporter, faintTuning);
            Forget(isFaint: faintTuning.Length > 0);
        }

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
            Forget(isFaint: _faint != null);
        }

        /// <summary>Takes the whole pairs from <paramref name="next"/> on, and returns the index of the first sample left.</summary>
        private int ProcessPairs(int[] samples, int next, int end)
        {
            if (!_isRunning)
            {
                Start(samples[next]);
            }

            LobeFinder lobes = _lobes;
            while (end - next >= 2)
            {
                next = lobes.IsFaint ? lobes.ScanFaint(samples, next, end) : lobes.Scan(samples, next, end);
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
            if (lobes.LobeAt != LobeFinder.NoLobe && lobes.Head > lobes.LobeAt + LobeFinder.HoldSteps)
            {
                ClassifyLobe(lobes);
            }

            if (lobes.Head == LobeFinder.Capacity)
            {
                EndFrame();
            }

            AdaptiveThresholds thresholds = _history.Thresholds;
            lobes.Arm(thresholds.Upper, thresholds.Lower);
        }

        private void EndFrame()
        {
            LobeFinder lobes = _lobes;
            if (lobes.IsFaint)
            {
                bool isStrong = _faint.Follow(FaintTracker.Lag);
                lobes.Slide();
                if (isStrong)
                {
                    Switch(isFaint: false);
                }

                return;
            }

            _history.Slicer.Yield();
            _tracker.OnFrame();
            _reporter.ReportOld(Lag);
            lobes.Slide();
            int waited = _history.StepsSinceBeat(lobes.Origin + lobes.Head);
            if (waited > OverloadWatch.AfterSteps)
            {
                _history.Overload.WatchBaseline(lobes);
                if (waited > OverdueSteps)
                {
                    _history.Thresholds.Relax();
                }
            }

            if (_faint != null && _faint.IsNeededAgain())
            {
                _reporter.ReportOld(lag: 0);
                Switch(isFaint: true);
            }
        }

        private void Switch(bool isFaint)
        {
            // The signal so far is of the other kind.
            int sample = _lobes.Signal[_lobes.Head - 1] / (isFaint ? LobeFinder.SummedSamples : LobeFinder.FaintSummedSamples);
            _history.Slicer.Yield();
            Forget(isFaint);
            _history.Slicer.Yield();
            Restart(sample, _lobes.Now);
        }

        private void Forget(bool isFaint)
        {
            _lobes.IsFaint = isFaint;
            _reporter.Forget();
            _chains.Clear(isFaint ? _faint.Tuning : _tuning);
            _faint?.Forget();
        }

        private void Restart(int sample, long step)
        {
            _reporter.Break();
            _shape.Restart(step);
            _tracker.Restart(step);
            _faint?.Restart(step);
            _lobes.Prime(sample, step);
        }

        private void ClassifyLobe(LobeFinder lobes)
        {
            int centre = lobes.LobeAt;
            long step = lobes.Origin + centre;
            lobes.LobeAt = LobeFinder.NoLobe;
            if (step >= _history.RefractoryEnd)
            {
                Candidate candidate = _history.Candidate;
                _history.Slicer.Yield();
                _shape.Classify(candidate, step, centre);
                _history.Slicer.Yield();
                _tracker.OnLobe(candidate);
            }
        }

        private void Start(int sample)
        {
            if (_gapSamples >= ForgetSamples)
            {
                Forget(isFaint: _faint != null);
            }

            long first = _gapStartSample + _gapSamples;
            _reporter.Restart(first);
            Restart(sample, first >> 1);
            OnPause();
            _isRunning = true;
        }

        private void Stop()
        {
            if (_lobes.IsFaint)
            {
                _faint.Follow(lag: 0);
            }
            else
            {
                if (_lobes.LobeAt != LobeFinder.NoLobe && _lobes.Head > _lobes.LobeAt + ShortestTailSteps)
                {
                    _lobes.PadAfter(_lobes.LobeAt);
                    ClassifyLobe(_lobes);
                }

                _tracker.Finish();
                _lobes.PadAfter(_lobes.Head - 1);
                _reporter.ReportOld(lag: 0);
            }

            _gapStartSample = _reporter.NextSample + (_hasOddSample ? 1 : 0);
            _gapSamples = 0;
            _hasOddSample = false;
            _isRunning = false;
            _history.Break();
        }
    }
}
