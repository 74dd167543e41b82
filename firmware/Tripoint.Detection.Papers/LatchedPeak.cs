namespace Tripoint.Detection.Papers
{
    /// <summary>
    /// Voropai and Sarana's step 5: a threshold is frozen when crossed, and the peak is taken when the signal falls back through
    /// it.
    /// </summary>
    internal sealed class LatchedPeak
    {
        /// <summary>The last two finished peaks.</summary>
        public long At;
        public long Height;
        public long PreviousAt;
        public long PreviousHeight;

        private bool _isLatched;
        private long _threshold;
        private long _topAt;
        private long _top;

        public void Clear(long longAgo)
        {
            _isLatched = false;
            At = longAgo;
            PreviousAt = longAgo;
        }

        /// <summary>Returns true when a peak has just finished.</summary>
        public bool Add(long value, long threshold, long now)
        {
            if (_isLatched ? value > _top : value >= threshold)
            {
                _threshold = _isLatched ? _threshold : threshold;
                _isLatched = true;
                _top = value;
                _topAt = now;
            }

            if (!_isLatched || value >= _threshold)
            {
                return false;
            }

            _isLatched = false;
            PreviousAt = At;
            PreviousHeight = Height;
            At = _topAt;
            Height = _top;
            return true;
        }
    }
}
