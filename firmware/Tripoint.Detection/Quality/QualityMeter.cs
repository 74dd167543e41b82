namespace Tripoint.Detection
{
    /// <summary>Estimates the chance that the last five seconds of beats are all right.</summary>
    internal sealed class QualityMeter
    {
        /// <summary>
        /// Where beats keep their shape and are 16 times the noise, the decisions' own certainty is the answer, however irregular
        /// the rhythm.
        /// </summary>
        private const int PlainLikeness = 238;
        private const int PlainClarity = 43;

        /// <summary>Until a heart has been shown to be there, the odds are no better than even.</summary>
        private const int Even = 50;

        private const int BaselineSteps = 12;

        private readonly HeartPresence _presence = new HeartPresence();
        private readonly LobeFinder _lobes;
        private readonly BeatHistory _history;
        private readonly IJudge _judge;

        // Running means, in sixteenths.
        private int _slowTrust;
        private int _slowClarity;
        private int _bestClarity;
        private int _steadiness;
        private int _surprise;
        private int _sizeScatter;
        private int _lowestTrust;
        private int _beats;

        public QualityMeter(LobeFinder lobes, BeatHistory history, IJudge judge)
        {
            _lobes = lobes;
            _history = history;
            _judge = judge;
        }

        public void Forget()
        {
            _beats = _slowTrust = _slowClarity = _bestClarity = _steadiness = _surprise = _sizeScatter = _lowestTrust = 0;
            _presence.Forget();
        }

        /// <summary>Call once the history has accepted the beat. Returns 0 to 100.</summary>
        public int Assess(Candidate beat)
        {
            BeatHistory history = _history;
            int trust = history.Trust;
            int clarity = Fixed.Contrast(history.Thresholds.BeatLevel >> 3, history.Thresholds.NoiseLevel);
            int memory = _beats < 16 ? ++_beats : 16;
            _slowTrust += (16 * trust - _slowTrust) / memory;
            _slowClarity += (16 * clarity - _slowClarity) / memory;

            // The best clarity fades over some minutes. The first few beats say too little to set it.
            _bestClarity = _slowClarity > _bestClarity || memory < 16 ? _slowClarity : _bestClarity - 1;
            _lowestTrust = trust < _lowestTrust + 4 || memory == 1 ? trust : _lowestTrust + 4;
            _presence.Weigh(beat, clarity);
            int quality = history.UsualLikeness >= PlainLikeness && clarity >= PlainClarity ? trust : AskNetwork(beat, clarity, memory);
            return _presence.IsShown || quality < Even ? quality : Even;
        }

        private int AskNetwork(Candidate beat, int clarity, int memory)
        {
            BeatHistory history = _history;
            int peakAt = (int)(beat.Step - _lobes.Origin) - LobeFinder.DelaySteps;
            int drift = _lobes.Signal[peakAt - 3 * BaselineSteps / 2] - _lobes.Signal[peakAt + BaselineSteps];
            _steadiness += (16 * Fixed.Contrast(beat.Size >> 2, drift < 0 ? -drift : drift) - _steadiness) / memory;
            _surprise += (16 * (Fixed.Limit - history.Rhythm.Support(history.LastInterval)) - _surprise) >> 2;
            int oddness = beat.SizeToTemplate < 0 ? -beat.SizeToTemplate : beat.SizeToTemplate;
            _sizeScatter += ((memory == 1 ? 0 : 64 * (oddness < 31 ? oddness : 31)) - _sizeScatter) / memory;

            int[] inputs = history.Meter.LendInputs();
            inputs[QualityInput.SizeScatter] = _sizeScatter / 16;
            inputs[QualityInput.Score] = beat.Score;
            inputs[QualityInput.Trust] = history.Trust;
            inputs[QualityInput.SlowTrust] = _slowTrust / 16;
            inputs[QualityInput.LowestTrust] = _lowestTrust;
            inputs[QualityInput.UsualUnlikeness] = Fixed.Contrast(256 - history.UsualLikeness, 32);
            inputs[QualityInput.Clarity] = clarity;
            inputs[QualityInput.SlowClarity] = _slowClarity / 16;
            inputs[QualityInput.BestClarity] = _bestClarity / 16;
            inputs[QualityInput.Steadiness] = _steadiness / 16;
            inputs[QualityInput.Irregularity] = history.Rhythm.Irregularity;
            inputs[QualityInput.SettledIrregularity] = history.SettledIrregularity;
            inputs[QualityInput.Surprise] = _surprise / 16;
            inputs[QualityInput.SizeToSettled] = Fixed.Contrast(history.Thresholds.BeatLevel, history.SettledSize);
            inputs[QualityInput.Experience] = 7 * memory;
            int score = _judge.JudgeQuality(beat, inputs);
            return score > 0 ? 100 - BeatHistory.Doubt(score) : BeatHistory.Doubt(score);
        }
    }
}
