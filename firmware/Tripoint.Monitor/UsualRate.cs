using Tripoint.Detection;

namespace Tripoint.Monitor
{
    /// <summary>
    /// Carries the rate through noise. One false or missed beat moves a five-second rate by some 12 bpm, so a doubtful rate that
    /// is close to the usual one is very likely right; the more so, the steadier the heart. Rates are as <see cref="RateMeter"/>'s.
    /// </summary>
    internal sealed class UsualRate
    {
        private const int Bpm = RateMeter.PartsInBpm;

        /// <summary>The beats that the usual rate, and the scatter around it, remember.</summary>
        private const int RateBeats = 16;
        private const int ScatterBeats = 48;

        /// <summary>Under this scatter a heart is steady, and a doubtful interval that is a fifth out is more likely wrong than right.</summary>
        private const int SteadyScatter = 11 * Bpm / 4;
        private const int OddDivisor = 5;

        /// <summary>A doubtful rate is sent if the scatter and its error add up to less than this, and this much more at full quality.</summary>
        private const int Tolerance = 11 * Bpm / 2;
        private const int QualityTolerance = 8 * Bpm;

        /// <summary>Under this quality a rate is doubtful, and leans towards the usual one: less for a high quality, or a wide scatter.</summary>
        private const int SureQuality = 85;
        private const int WeightOfBpm = 18;
        private const int UsualWeight = 27;
        private const int FullWeight = 150;

        /// <summary>A trusted beat earns this credit, and a doubtful one spends 1. So doubt may last two minutes or so.</summary>
        private const int Earned = 8;
        private const int LeastCredit = 16;
        private const int MostCredit = 160;

        private int _usual;
        private int _scatter;
        private int _credit;

        public void Clear() => _credit = 0;

        /// <summary>Whether an interval is to count towards the rate.</summary>
        public bool Admits(int ticks, int quality)
        {
            if (quality >= Beat.TrustedQuality || _credit < LeastCredit || _scatter >= SteadyScatter)
            {
                return true;
            }

            int usualTicks = 60 * Beat.TicksPerSecond * Bpm / _usual;
            return OddDivisor * (ticks < usualTicks ? usualTicks - ticks : ticks - usualTicks) < usualTicks;
        }

        /// <summary>Takes the rate as measured at each beat.</summary>
        public void Learn(int rate, int quality)
        {
            if (_credit < LeastCredit)
            {
                _usual = rate;
                _scatter = SteadyScatter;
            }

            bool isTrusted = quality >= Beat.TrustedQuality;
            int error = rate - _usual;
            _usual += isTrusted ? error / RateBeats : 0;
            _scatter += ((error < 0 ? -error : error) - _scatter) / ScatterBeats;
            _credit = Fixed.Clamp(_credit + (isTrusted ? Earned : -1), 0, MostCredit);
        }

        /// <summary>The rate to send for the one measured, or 0 to withhold it.</summary>
        public int Vet(int rate, int quality)
        {
            if (_credit < LeastCredit || quality >= SureQuality || rate == 0)
            {
                return quality >= Beat.TrustedQuality ? rate : 0;
            }

            int error = rate - _usual;
            bool isPlausible = _scatter + (error < 0 ? -error : error) < Tolerance + QualityTolerance * quality / 100;
            int weight = Fixed.Clamp(quality + WeightOfBpm * _scatter / Bpm - UsualWeight, 0, FullWeight);
            return isPlausible ? _usual + error * weight / FullWeight : 0;
        }
    }
}
