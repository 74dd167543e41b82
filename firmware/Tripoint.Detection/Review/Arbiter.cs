namespace Tripoint.Detection
{
    /// <summary>The final validation. A clear beat passes at once; a doubtful one waits to see what follows.</summary>
    internal sealed class Arbiter
    {
        /// <summary>No two beats are closer than 192 ms.</summary>
        public const int RefractorySteps = 24;

        /// <summary>Between these scores, odds of 10 % and 95 %, a candidate is reviewed.</summary>
        private const int HopelessScore = -36;
        private const int ClearScore = 48;

        /// <summary>The longest wait, 832 ms, which keeps every report within a second of its R peak.</summary>
        private const int PatienceSteps = 104;

        /// <summary>Only the worst noise fills this, and then the oldest is reviewed early.</summary>
        private const int Capacity = 5;

        /// <summary>The step at which the oldest waiting candidate must be decided.</summary>
        public long Deadline = long.MaxValue;

        /// <summary>The spare candidate to fill in before <see cref="Submit"/>.</summary>
        public Candidate Spare = new Candidate();

        public readonly OverloadWatch Overload;

        private readonly Candidate[] _waiting = new Candidate[Capacity];
        private readonly BeatHistory _history;
        private readonly ReviewStage _review;
        private readonly QualityMeter _quality;
        private readonly BeatReporter _reporter;
        private int _count;

        public Arbiter(BeatHistory history, IClassifiers classifiers, QualityMeter quality, OverloadWatch overload, BeatReporter reporter)
        {
            _history = history;
            _review = new ReviewStage(history, classifiers);
            _quality = quality;
            Overload = overload;
            _reporter = reporter;
            for (int i = 0; i < Capacity; i++)
            {
                _waiting[i] = new Candidate();
            }
        }

        public void Clear()
        {
            _count = 0;
            Deadline = long.MaxValue;
        }

        public void Submit(long now)
        {
            int score = Spare.Score;
            if (score < HopelessScore)
            {
                return;
            }

            Candidate submitted = Spare;
            Spare = _waiting[_count];
            _waiting[_count++] = submitted;
            if (score >= ClearScore)
            {
                // Beats leave in order, and a clear one says all there is to know about those before it.
                while (_count > 1)
                {
                    ReviewOldest(now);
                }

                Decide();
            }
            else if (_count == Capacity)
            {
                ReviewOldest(now);
            }
            else
            {
                Deadline = _waiting[0].Step + PatienceSteps;
            }
        }

        public void ReviewOldest(long now)
        {
            if (_waiting[0].Step >= _history.RefractoryEnd)
            {
                _history.Slicer.Yield();
                _waiting[0].Score = _review.Classify(_waiting, _count, now);
            }

            Decide();
        }

        public void ReviewAll(long now)
        {
            while (_count > 0)
            {
                ReviewOldest(now);
            }
        }

        private void Decide()
        {
            BeatHistory history = _history;
            Candidate[] waiting = _waiting;
            Candidate oldest = waiting[0];
            _count--;
            for (int i = 0; i < _count; i++)
            {
                waiting[i] = waiting[i + 1];
            }

            waiting[_count] = oldest;
            Deadline = _count == 0 ? long.MaxValue : waiting[0].Step + PatienceSteps;
            if (oldest.Step < history.RefractoryEnd)
            {
                return;
            }

            if (oldest.Score <= 0)
            {
                history.Reject(oldest.Score);
                return;
            }

            if (history.Rhythm.Count < BeatHistory.NewIntervals && history.IsOverturnedBy(oldest))
            {
                history.Forget();
                _quality.Forget();
            }

            bool followsGap = !history.IsUnbroken;
            int usualSteps = history.Rhythm.MeanSteps;
            history.Slicer.Yield();
            history.Accept(oldest);
            followsGap |= Overload.Hid(oldest, history.LastInterval, usualSteps);
            int quality = _quality.Assess(oldest);
            history.Slicer.Yield();
            _reporter.Report(oldest, followsGap, quality);
        }
    }
}
