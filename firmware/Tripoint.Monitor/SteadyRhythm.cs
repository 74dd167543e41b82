using Tripoint.Detection;

namespace Tripoint.Monitor
{
    /// <summary>
    /// Carries the rate through noise. While trusted beats have lately been regular, a doubtful interval that agrees with them is
    /// very likely right. It then counts towards the rate, but is never sent.
    /// </summary>
    internal sealed class SteadyRhythm
    {
        /// <summary>An interval agrees if it is within this share of the usual one.</summary>
        private const int ToleranceDivisor = 7;

        /// <summary>From this quality an interval is likely right, and a mean without it would be too regular.</summary>
        private const int CountedQuality = 40;

        /// <summary>Each trusted interval that agrees earns this credit, and one that does not loses it all.</summary>
        private const int Earned = 8;
        private const int MostCredit = 100;
        private const int LeastCredit = 16;

        /// <summary>A doubtful interval spends one, or this much if it disagrees.</summary>
        private const int Spent = 3;

        private int _usualTicks;
        private int _credit;

        public bool IsSteady => _credit >= LeastCredit;

        public void Clear() => _credit = 0;

        /// <summary>Takes each interval, and returns whether it counts towards the rate.</summary>
        public bool Admits(int ticks, int quality)
        {
            int error = ticks - _usualTicks;
            bool agrees = ToleranceDivisor * (error < 0 ? -error : error) < _usualTicks;
            if (quality >= Beat.TrustedQuality)
            {
                _usualTicks += _credit == 0 ? error : error / 4;
                _credit = agrees ? (_credit < MostCredit - Earned ? _credit + Earned : MostCredit) : 0;
                return true;
            }

            bool counts = agrees && IsSteady;
            _usualTicks += counts ? error / 8 : 0;
            _credit = Fixed.Clamp(_credit - (counts ? 1 : Spent), 0, MostCredit);
            return counts || quality >= CountedQuality;
        }
    }
}
