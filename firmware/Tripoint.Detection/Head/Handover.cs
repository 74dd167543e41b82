namespace Tripoint.Detection
{
    /// <summary>
    /// Decides which detector speaks. A chain favours regular beats, so wherever single beats can be trusted the chest detector
    /// takes over. To save time it runs only now and then while the signal is faint. Its unit of time is a decision, 256 ms.
    /// </summary>
    internal sealed class Handover : IBeatListener
    {
        /// <summary>The chain reports up to here as it hands over, in half samples: later beats are still the other's to report.</summary>
        public const int StrongLag = 40;

        /// <summary>The chest detector tries for 6 s in every two minutes, unless a heart is being followed.</summary>
        private const int TrialDecisions = 24;
        private const int TrialEveryDecisions = 480;

        /// <summary>A chain of beats this many sixteenths of the noise may be strong enough.</summary>
        private const int StrongAmplitude = 5 * 16;

        /// <summary>Each beat that it trusts earns the chest detector 3 s, up to a minute.</summary>
        private const int CreditPerBeat = 12;
        private const int MostCredit = 240;

        private const int RefractoryHalfSamples = 96;

        public readonly TripointDetector Strong;
        public bool IsStrong;

        private readonly ChainReporter _faint;
        private readonly IBeatListener _listener;
        private int _credit;
        private int _trial;
        private bool _isTrying;
        private bool _hasSpoken;

        public Handover(ChainReporter faint, IBeatListener listener)
        {
            _faint = faint;
            _listener = listener;
            Strong = new TripointDetector(this);
        }

        public void Forget()
        {
            IsStrong = false;
            _hasSpoken = false;
            _credit = 0;
            _trial = 0;
            _isTrying = true;
        }

        public void Feed(int[] samples, int next, int end)
        {
            if (IsStrong || _isTrying)
            {
                Strong.ProcessPairs(samples, next, end);
            }
            else
            {
                Strong.Skip(end - next);
            }
        }

        public void Decide()
        {
            bool isFaint = _faint.IsLocked && _faint.Amplitude < StrongAmplitude;
            IsStrong = _credit > 0 && (IsStrong || !isFaint);
            _hasSpoken &= IsStrong;
            _credit = Fixed.Clamp(_credit - 1, 0, MostCredit);
            _trial = (_trial + 1) % TrialEveryDecisions;
            _isTrying = _faint.Amplitude >= StrongAmplitude || (!_faint.IsLocked && _trial < TrialDecisions);
        }

        public void OnBeat(Beat beat)
        {
            if (beat.Quality >= Beat.TrustedQuality)
            {
                _credit += CreditPerBeat;
            }

            long time = beat.TimeTicks / (Beat.TicksPerSample / 2);
            if (IsStrong && time - _faint.LastTime > (_hasSpoken ? 0 : RefractoryHalfSamples))
            {
                // The two detectors mark different points of the QRS, so no interval spans a handover.
                beat.FollowsGap |= !_hasSpoken;
                _faint.LastTime = time;
                _faint.FollowsGap = true;
                _hasSpoken = true;
                _listener.OnBeat(beat);
            }
        }
    }
}
