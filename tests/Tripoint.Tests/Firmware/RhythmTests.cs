using Tripoint.Analysis.Rhythm;
using Tripoint.Monitor.Rhythm;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Firmware;

public class RhythmTests
{
    [Theory]
    [InlineData(45, "Bradycardia")]
    [InlineData(130, "Tachycardia")]
    public void A_slow_or_fast_stretch_is_an_episode(double bpm, string kind)
    {
        Episode episode = Assert.Single(Analyse(SyntheticEcg.Rhythm(150, timeS => timeS is > 40 and < 100 ? bpm : 75)).Episodes);
        Assert.Equal(kind, episode.Kind.ToString());
        Assert.True(episode is { StartS: > 39 and < 43, EndS: > 99 and < 103, FlaggedS: < 70 }, $"{episode}");
    }

    [Theory]
    [InlineData(60)]
    [InlineData(75)]
    [InlineData(90)]
    public void A_steady_rhythm_has_no_episode_and_no_early_beat(double bpm)
    {
        RhythmAnalysis analysis = Analyse(SyntheticEcg.Rhythm(120, _ => bpm));
        Assert.Empty(analysis.Episodes);
        Assert.All(analysis.Beats.Skip(6).SkipLast(1), beat => Assert.Equal(BeatKind.Normal, beat.Kind));
    }

    [Fact]
    public void A_pause_is_an_episode_from_beat_to_beat()
    {
        Episode pause = Assert.Single(Analyse(SyntheticEcg.Rhythm(60, timeS => timeS is > 30 and < 30.8 ? 15 : 75)).Episodes);
        Assert.Equal((EpisodeKind.Pause, 4.0), (pause.Kind, Math.Round(pause.EndS - pause.StartS, 2)));
    }

    [Theory]
    [InlineData(true, "AtrialFibrillation")]
    [InlineData(false, "IrregularRhythm")]
    public void Disorder_is_fibrillation_only_without_P_waves(bool lacksP, string kind)
    {
        var random = new Random(2);
        List<SyntheticBeat> beats = [.. SyntheticEcg.Rhythm(200, timeS => timeS is > 40 and < 160 ? 60 / (0.62 + 0.4 * random.NextDouble()) : 75)
            .Select(beat => lacksP && beat.TimeS is > 40 and < 160 ? beat with { Kind = SyntheticKind.WithoutP } : beat)];
        List<Episode> episodes = Analyse(beats, lacksP ? 0.02 : 0.004).Episodes;
        Assert.InRange(episodes.First(episode => episode.Kind.ToString() == kind).FlaggedS, 40, 70);
        Assert.Equal(
            lacksP, episodes.Exists(episode => episode is { Kind: EpisodeKind.AtrialFibrillation, StartS: < 70, EndS: > 155 and < 175 }));
    }

    [Theory]
    [InlineData(70)]
    [InlineData(130)]
    public void The_onset_of_fibrillation_is_flagged_within_thirty_seconds_and_nearly_always_by_its_name(double bpm)
    {
        List<List<EpisodeKind>> flagged = [.. Enumerable.Range(0, 20).Select(seed =>
        {
            var random = new Random(seed);
            List<SyntheticBeat> beats = [.. SyntheticEcg.Rhythm(100, timeS => timeS > 30 ? bpm / (0.65 + 0.7 * random.NextDouble()) : 75)
                .Select(beat => beat.TimeS > 30 ? beat with { Kind = SyntheticKind.WithoutP } : beat)];
            return Analyse(beats, 0.02).Episodes.Where(episode => episode.FlaggedS is > 30 and <= 60).Select(episode => episode.Kind).ToList();
        })];
        Assert.All(flagged, kinds => Assert.Contains(kinds, kind => kind is EpisodeKind.AtrialFibrillation or EpisodeKind.IrregularRhythm));
        Assert.InRange(flagged.Count(kinds => kinds.Contains(EpisodeKind.AtrialFibrillation)), 18, 20);
    }

    [Fact]
    public void Early_beats_are_told_apart()
    {
        var ecg = SyntheticEcg.Demo(300);
        Assert.Equal(
            ecg.Beats.Skip(6).SkipLast(1).Select(beat => beat.Kind switch
            {
                SyntheticKind.Atrial => BeatKind.PrematureAtrial,
                SyntheticKind.Ventricular => BeatKind.PrematureVentricular,
                _ => BeatKind.Normal,
            }),
            RhythmAnalysis.Run(ecg.Counts()).Beats.Skip(6).SkipLast(1).Select(beat => beat.Kind));
    }

    [Fact]
    public void Every_beat_of_a_short_atrial_run_is_early()
    {
        int[] run = [30, 31, 32, 33, 34];
        double timeS = 0;
        List<SyntheticBeat> beats = [.. Enumerable.Range(0, 60).Select(i =>
            new SyntheticBeat(timeS += run.Contains(i) ? 0.5 : 0.85, run.Contains(i) ? SyntheticKind.Atrial : SyntheticKind.Normal))];
        Assert.Equal(run, Analyse(beats).Beats.Index().Where(beat => beat.Item.Kind == BeatKind.PrematureAtrial).Select(beat => beat.Index));
    }

    [Fact]
    public void A_poor_signal_gives_no_episode()
    {
        var ecg = SyntheticEcg.Steady(75, 300);
        Assert.Empty(RhythmAnalysis.Run(ecg.Counts().Zip((ecg with { WhiteNoise = 1.5 }).Counts())
            .Select((pair, i) => i / 7500 % 2 == 0 ? pair.First : pair.Second)).Episodes);
    }

    [NeedsTheory("nstdb/")]
    [InlineData("bw", 0)]
    [InlineData("bw", 1)]
    [InlineData("ma", 0)]
    [InlineData("ma", 1)]
    [InlineData("em", 1)]
    public void Noise_alone_gives_no_episode(string name, int channel) =>
        Assert.Empty(RhythmAnalysis.Run(Needs.Databases.Noise(name, channel)).Episodes);

    /// <summary>A known fault, which docs/analysis.md states. This keeps it from growing.</summary>
    [NeedsFact("nstdb/")]
    public void The_worst_electrode_motion_passes_for_a_rhythm_for_under_half_a_minute()
    {
        List<Episode> episodes = RhythmAnalysis.Run(Needs.Databases.Noise("em")).Episodes;
        Assert.InRange(
            Enumerable.Range(0, 1805).Count(second => episodes.Exists(episode => second >= episode.StartS && second < episode.EndS)), 0, 30);
    }

    private static RhythmAnalysis Analyse(List<SyntheticBeat> beats, double noise = 0.01) =>
        RhythmAnalysis.Run(new SyntheticEcg(beats, beats[^1].TimeS + 0.5) { WhiteNoise = noise }.Counts());
}
