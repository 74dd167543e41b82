using Tripoint.Detection;

namespace Tripoint.Monitor.Rhythm
{
    /// <summary>Gives the log-odds that a beat is ventricular. The fitting tool stands in here to collect examples.</summary>
    internal delegate int VentricularClassifier(int[] inputs);

    /// <summary>Tells premature beats apart by Akopyan's signs: how early they come, the pause after them, their width and shape.</summary>
    internal sealed class BeatClassifier
    {
        /// <summary>A little under even odds, because a new wearer's ectopics are less familiar than the fitted ones.</summary>
        private const int VentricularScore = -12;

        /// <summary>As <see cref="Earliness"/>: against the mean interval, 10 % and 5 %; and a step of about 15 % from the last.</summary>
        private const int Premature = 20;
        private const int SlightlyPremature = 10;
        private const int AbruptStep = 30;

        /// <summary>An interval longer by one part in so many is the pause after an early beat.</summary>
        private const int PauseDivisor = 5;

        /// <summary>Each beat moves the mean and the irregularity an eighth of the way.</summary>
        private const int MeanShift = 3;

        private readonly int[] _inputs = new int[BeatInput.Count];
        private readonly BeatShape _shape;
        private readonly VentricularClassifier _scoreVentricular;

        // Intervals in ticks. A premature beat and its pause cancel out, so the mean of all is the underlying rhythm's.
        private int _mean;
        private int _interval;
        private int _previousInterval;
        private int _irregularity;
        private bool _isMeasured;

        public BeatClassifier(SignalHistory history, VentricularClassifier scoreVentricular)
        {
            _shape = new BeatShape(history);
            _scoreVentricular = scoreVentricular;
        }

        /// <summary>Whether the beat last begun came no sooner than the mean interval.</summary>
        public bool IsLate => _inputs[BeatInput.Prematurity] <= 0;

        /// <summary>Most beats are so like the usual one that the network need not be asked.</summary>
        public static int FittedScore(int[] inputs) =>
            inputs[BeatInput.DifferenceToUsual] < 0 && inputs[BeatInput.Difference] < 0 && inputs[BeatInput.Prematurity] < Premature
                ? -Fixed.Limit
                : VentricularNetwork.Score(inputs);

        public void Forget()
        {
            _shape.Forget();
            _mean = 0;
            _irregularity = 0;
        }

        /// <summary>
        /// Takes in a beat. <paramref name="interval"/> is 0 if there is none before it, and <paramref name="peak"/> -1 if it
        /// cannot be judged.
        /// </summary>
        public void Begin(int peak, int interval)
        {
            _previousInterval = _interval;
            _interval = interval;
            _isMeasured = peak >= 0 && _shape.IsKnown;
            if (peak < 0)
            {
                return;
            }

            _shape.Measure(peak, _inputs);
            _mean = _mean == 0 ? interval : _mean;
            int prematurity = Earliness(interval, _mean);
            _inputs[BeatInput.Prematurity] = prematurity;
            _inputs[BeatInput.PrematurityToLast] = Earliness(interval, _previousInterval);
            _inputs[BeatInput.Irregularity] = _irregularity;
            if (interval > 0)
            {
                _irregularity += ((prematurity < 0 ? -prematurity : prematurity) - _irregularity) >> MeanShift;
                _mean += ((interval < 2 * _mean ? interval : 2 * _mean) - _mean) >> MeanShift;
                if (prematurity < SlightlyPremature)
                {
                    _shape.Learn();
                }
            }
        }

        /// <summary>Classifies the beat last begun, now that the interval after it is known, or 0 if it never will be.</summary>
        public BeatKind Finish(int nextInterval, BeatKind previous, bool isFibrillating)
        {
            if (!_isMeasured)
            {
                return BeatKind.Unknown;
            }

            _inputs[BeatInput.Pause] = -Earliness(nextInterval, _mean);
            if (_scoreVentricular(_inputs) > VentricularScore)
            {
                return BeatKind.PrematureVentricular;
            }

            return !isFibrillating && IsAtrial(nextInterval, previous) ? BeatKind.PrematureAtrial : BeatKind.Normal;
        }

        /// <summary>
        /// An atrial beat comes abruptly, and a longer interval follows. One that begins a run has none, so it must be early beyond the
        /// rhythm's own irregularity. The run lasts until the pace drops, or is the usual one.
        /// </summary>
        private bool IsAtrial(int nextInterval, BeatKind previous)
        {
            int prematurity = _inputs[BeatInput.Prematurity];
            int step = _inputs[BeatInput.PrematurityToLast];
            if (previous == BeatKind.PrematureAtrial && step > -AbruptStep && prematurity > SlightlyPremature)
            {
                return true;
            }

            return step > AbruptStep && prematurity > (nextInterval > _interval + _interval / PauseDivisor ? Premature : AbruptStep + _irregularity);
        }

        /// <summary>Positive for an interval shorter than the reference: 31 at 15 % short, 127 at half. 0 if either is unknown.</summary>
        private static int Earliness(int interval, int reference)
        {
            if (interval == 0 || reference == 0)
            {
                return 0;
            }

            if (2 * interval <= reference)
            {
                return Fixed.Limit;
            }

            return interval >= 2 * reference ? -Fixed.Limit : 3 * Fixed.Limit * (reference - interval) / (reference + interval);
        }
    }
}
