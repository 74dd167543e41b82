namespace Tripoint.Detection
{
    /// <summary>Gives an accepted candidate its time in the recording, and tells the listener.</summary>
    internal sealed class BeatReporter
    {
        private readonly Beat _beat = new Beat();
        private readonly LobeFinder _lobes;
        private readonly BeatTimer _timer;
        private readonly IBeatListener _listener;

        /// <summary>The number of the sample that step 0 would begin with, and the earliest time that the next beat can have.</summary>
        private long _stepZeroSample;
        private long _earliestTicks;

        public BeatReporter(LobeFinder lobes, BeatTimer timer, IBeatListener listener)
        {
            _lobes = lobes;
            _timer = timer;
            _listener = listener;
        }

        /// <summary>The number of the next sample that the lobe finder will take.</summary>
        public long NextSample => _stepZeroSample + 2 * (_lobes.Origin + _lobes.Head);

        public void Restart(long sample, long step)
        {
            _earliestTicks = sample * Beat.TicksPerSample;
            _stepZeroSample = sample - 2 * step;
        }

        public void Report(Candidate candidate, bool followsGap, int quality)
        {
            // A step sums four samples, whose middle lies half a sample before the step's own first one.
            long originSample = _stepZeroSample + 2 * _lobes.Origin;
            long ticks = originSample * Beat.TicksPerSample - Beat.TicksPerSample / 2 + _timer.Locate(candidate);

            Beat beat = _beat;
            beat.TimeTicks = ticks > _earliestTicks ? ticks : _earliestTicks;
            _earliestTicks = beat.TimeTicks + Beat.TicksPerSample;
            beat.ReportedSample = originSample + 2 * _lobes.Head - 1;
            beat.Confidence = 100 - BeatHistory.ErrorPercent(candidate.Score);
            beat.Quality = quality;
            beat.FollowsGap = followsGap;
            _listener.OnBeat(beat);
        }
    }
}
