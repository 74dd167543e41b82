namespace Tripoint.Detection
{
    /// <summary>
    /// Decides whether there is a heart at all. Footsteps make spikes as regular as a heart's, but only a heart
    /// repeats its shape and size closely, or stands far above the noise. Once shown, that is believed for two minutes or so.
    /// </summary>
    internal sealed class HeartPresence
    {
        /// <summary>
        /// A beat vouches for a heart if it correlates with its template by 0.96, within 37 % of its size, at seven times the
        /// noise.
        /// </summary>
        private const int CloseLikeness = 235;
        private const int CloseSize = 20;
        private const int FairClarity = -8;

        /// <summary>At 0.985 the noise is not asked: at the highest rates, what is measured as noise is the beat before.</summary>
        private const int TwinLikeness = 248;

        /// <summary>At twenty times the noise a beat vouches whatever its shape.</summary>
        private const int HighClarity = 54;

        /// <summary>Other beats count against. Half of all beats must vouch to show a heart, and one in seven to keep it shown.</summary>
        private const int Vouch = 6;
        private const int Enough = 18;
        private const int Most = 150;

        public bool IsShown;

        private int _evidence;

        public void Forget()
        {
            _evidence = 0;
            IsShown = false;
        }

        public void Weigh(Candidate beat, int clarity)
        {
            bool isAlike = beat.Likeness >= (clarity >= FairClarity ? CloseLikeness : TwinLikeness)
                && beat.SizeToTemplate <= CloseSize && beat.SizeToTemplate >= -CloseSize;
            int evidence = _evidence + (isAlike ? Vouch : 0) + (clarity >= HighClarity ? Vouch : isAlike ? 0 : IsShown ? -1 : -Vouch);
            _evidence = evidence > Most ? Most : evidence < 0 ? 0 : evidence;
            IsShown = evidence >= (IsShown ? 1 : Enough);
        }
    }
}
