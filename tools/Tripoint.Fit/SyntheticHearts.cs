using Tripoint.Recordings.Wfdb;
using Tripoint.Simulator.Signals;

namespace Tripoint.Fit;

/// <summary>Covers what the records lack: extreme rates, sudden changes of rate, early beats on the T wave, and very tall T waves.</summary>
internal sealed class SyntheticHearts(Random random)
{
    private const double SlowestBpm = 22;
    private const double FastestBpm = 270;

    /// <summary>No interval is shorter than that of this rate, however it scatters.</summary>
    private const double LimitBpm = 275;

    /// <summary>From these rates there is no room for an early beat, and for a tall T wave.</summary>
    private const double NoEarlyBeatsBpm = 125;
    private const double LowTWaveBpm = 160;
    private const double ShortestCouplingS = 0.32;

    public Excerpt Draw(int length, bool isSlow = false)
    {
        double seconds = (double)length / Excerpt.Rate;
        double firstBpm = SlowestBpm * Math.Exp(random.Between(0, isSlow ? 0.5 : 2.5));
        double laterBpm = random.NextDouble() < 0.5
            ? firstBpm
            : Math.Clamp(firstBpm * Math.Exp(random.Between(-0.8, 0.8)), SlowestBpm, FastestBpm);
        double scatter = random.NextDouble() < 0.2 ? 0.3 : 0.02;
        double fastest = Math.Max(firstBpm, laterBpm);
        List<SyntheticBeat> beats = SyntheticEcg.Rhythm(
            seconds, timeS => Math.Min(LimitBpm, (timeS < seconds / 2 ? firstBpm : laterBpm) * (1 + random.Between(-scatter, scatter))));
        bool isEc13 = random.NextDouble() < 0.3;
        if (!isEc13 && fastest < NoEarlyBeatsBpm)
        {
            BringBeatsForward(beats);
        }

        var ecg = new SyntheticEcg(beats, seconds)
        {
            IsEc13Shape = isEc13,
            QrsWidth = Math.Exp(random.Between(-0.4, Math.Log(isEc13 ? 1.2 : Math.Clamp(380 / fastest, 1.2, 3.6)))),
            EctopicHeight = random.Between(-2, 2) is double height && Math.Abs(height) > 0.6 ? height : -1.3,
            SWave = random.Between(0, 1),
            TWave = fastest switch
            {
                > LowTWaveBpm when isEc13 => 0,
                > LowTWaveBpm => random.Between(0, 0.5),
                _ => random.Between(-0.5, 1.5),
            },
            WhiteNoise = random.Between(-0.005, 0.015) is > 0 and double noise ? noise : 0,
            Seed = random.Next(),
        };

        // The first beat may come at any phase, as it does when a strap is put on.
        int skipped = random.Next(Excerpt.Rate);
        Annotation LabelOf(SyntheticBeat beat) =>
            new(beat.TimeS - (double)skipped / Excerpt.Rate, beat.Kind == SyntheticKind.Ventricular ? 'V' : 'N', "");
        double[] samples = [.. ecg.Counts().Skip(skipped).Select(counts => (double)counts)];
        return new Excerpt(samples, [.. beats.Select(LabelOf).Where(beat => beat.TimeS >= 0)], _ => false);
    }

    /// <summary>Makes early beats, now and then or in a repeating pattern such as bigeminy.</summary>
    private void BringBeatsForward(List<SyntheticBeat> beats)
    {
        (double Share, SyntheticKind Kind) DrawEarly() =>
            (random.Between(0.5, 0.85), random.Next(2) == 0 ? SyntheticKind.Ventricular : SyntheticKind.Atrial);

        int period = random.Next(2) == 0 ? random.Next(2, 5) : 0;
        (double Share, SyntheticKind Kind)[] pattern = [DrawEarly(), DrawEarly()];
        for (int i = random.Next(1, 12), turn = 0; i < beats.Count; i += period > 0 ? period : random.Next(2, 30))
        {
            (double share, SyntheticKind kind) = period > 0 ? pattern[turn++ % 2] : DrawEarly();
            double earlyS = double.Lerp(beats[i - 1].TimeS, beats[i].TimeS, share);
            beats[i] = new SyntheticBeat(Math.Max(beats[i - 1].TimeS + ShortestCouplingS, earlyS), kind);
        }
    }
}
