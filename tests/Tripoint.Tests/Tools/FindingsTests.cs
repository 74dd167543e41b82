using Tripoint.Analysis;
using Tripoint.Analysis.Findings;
using Tripoint.Analysis.Rhythm;
using Tripoint.Analysis.Variability;
using Tripoint.Scoring;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Tools;

/// <summary>The second pass of <c>analyze</c>.</summary>
public class FindingsTests
{
    [Theory]
    [InlineData("V", "")]
    [InlineData("VV", "ventricular-couplet 2")]
    [InlineData("VVVV", "ventricular-run 4")]
    [InlineData("VNVNVNV", "ventricular-bigeminy 4")]
    [InlineData("VNNVNNV", "ventricular-trigeminy 3")]
    [InlineData("AAAAAAA", "atrial-run 7")]
    [InlineData("VVVV", "idioventricular-rhythm 4", 0.64)]
    [InlineData("AAA", "", 0.61)]
    public void Every_beat_gets_its_kind_and_patterns_their_name(string pattern, string expected, double earlyS = 0.5)
    {
        string letters = new string('N', 30) + pattern + new string('N', 30);
        double timeS = 0;
        List<SyntheticBeat> beats = [.. letters.Select((letter, i) => new SyntheticBeat(
            timeS += letter != 'N' ? earlyS : i > 0 && letters[i - 1] != 'N' ? 1.05 : 0.8,
            letter switch { 'V' => SyntheticKind.Ventricular, 'A' => SyntheticKind.Atrial, _ => SyntheticKind.Normal }))];
        var analysis = new RecordingAnalysis(new SyntheticEcg(beats, timeS + 0.6).Counts());
        Assert.Equal(letters, string.Concat(analysis.Beats.Select(beat => "?NAV"[(int)beat.Kind])));
        Assert.Equal(expected, string.Join(' ',
            analysis.Findings.Where(finding => finding.EarlyBeats > 0).Select(finding => $"{finding.Name} {finding.EarlyBeats}")));
    }

    [Theory]
    [InlineData(50)]
    [InlineData(110)]
    public void Fibrillation_is_found_whole_across_the_edge_of_a_section(double bpm)
    {
        var random = new Random(1);
        List<SyntheticBeat> beats =
            [.. SyntheticEcg.Rhythm(1900, timeS => timeS is > 870 and < 940 ? bpm / (0.65 + 0.7 * random.NextDouble()) : 70)
            .Select(beat => beat.TimeS is > 870 and < 940 ? beat with { Kind = SyntheticKind.WithoutP } : beat)];
        Finding found = Assert.Single(
            new RecordingAnalysis(new SyntheticEcg(beats, 1900) { WhiteNoise = 0.02 }.Counts()).Findings, finding =>
                finding.Kind == FindingKind.AtrialFibrillation);
        Assert.True(found is { StartS: > 858 and < 882, EndS: > 928 and < 952 }, $"{found}");
    }

    [Fact]
    public void The_rate_limits_can_be_moved()
    {
        IEnumerable<int> counts = SyntheticEcg.Steady(95, 40).Counts();
        Assert.Equal(
            ["tachycardia", "", "bradycardia"],
            new RateLimits[] { new(), new(50, 100), new(96, 150) }.Select(limits =>
                string.Concat(new RecordingAnalysis(counts, limits: limits).Findings.Select(finding => finding.Name))));
    }

    [Fact]
    public void DFA_gives_about_a_half_for_chance_and_one_and_a_half_for_a_random_walk()
    {
        var random = new Random(1);
        double sum = 0;
        double[] noise = [.. Enumerable.Range(0, 4000).Select(_ => random.NextDouble() - 0.5)];
        Assert.InRange(Fluctuation.Alpha1(noise)!.Value, 0.5, 0.65);
        Assert.InRange(Fluctuation.Alpha1([.. noise.Select(step => sum += step)])!.Value, 1.4, 1.6);
    }

    [NeedsTheory("mitdb/", "cudb/")]
    [InlineData("mitdb/207.hea", 1560, 1635)]
    [InlineData("cudb/cu01.hea", 217, 500)]
    public void Ventricular_flutter_is_named_and_is_no_poor_signal(string file, double fromS, double toS)
    {
        var analysis = new RecordingAnalysis(LabelledRecord.LoadCounts(Needs.DataFile(file), 0));
        Assert.Contains(analysis.Findings, finding =>
            finding.Kind == FindingKind.VentricularFlutter && finding.Holds(fromS) && finding.Holds(toS));
        Assert.DoesNotContain(analysis.PoorStretches, poor => poor.EndS > fromS && poor.StartS < toS);
    }

    [NeedsTheory("exercise/", "wearable/", "not-ecg/", "nstdb/")]
    [InlineData("exercise")]
    [InlineData("wearable")]
    [InlineData("not-ecg")]
    [InlineData("nstdb")]
    public void Motion_is_neither_fibrillation_nor_flutter(string set) => Assert.Empty(
        Needs.Databases.Unlabelled(set).AsParallel().SelectMany(record => new RecordingAnalysis(record.Counts).Findings
            .Where(finding => finding.Kind is FindingKind.AtrialFibrillation or FindingKind.VentricularFlutter or FindingKind.VentricularTachycardia)
                .Select(finding => $"{record.Name} {finding}")).ToList());

    [NeedsFact("vfdb/")]
    public void A_fast_rhythm_that_keeps_its_shape_is_tachycardia_and_not_flutter()
    {
        LabelledRecord record = LabelledRecord.Load(Needs.DataFile("vfdb/420.hea"));
        RhythmScore score = RhythmScore.Of(record);
        Assert.InRange(score.Seconds(FindingKind.VentricularTachycardia, timeS => record.Labels.RhythmAt(timeS) == "(VT").Se!.Value, 90, 100);
        Assert.Equal(0, score.FlutterSeconds.Fp);
    }

    /// <summary>These people were fitted on, so this guards the code. The fitting tool gives the figures on other people.</summary>
    [NeedsFact("svdb/", "cudb-labelled/", "ltafdb-rr/", "nsrdb-rr/")]
    public void The_models_hold_on_the_people_that_they_were_fitted_on()
    {
        List<RhythmScore> holter = [.. Needs.Databases["svdb"].AsParallel().Select(RhythmScore.Of)];
        Assert.True(Tally.Sum(holter.Select(score => score.Ventricular)) is { Se: >= 95, Ppv: >= 95 });
        Assert.True(Tally.Sum(holter.Select(score => score.Atrial)) is { Se: >= 79, Ppv: >= 76 });
        Assert.True(Tally.Sum(Needs.Databases["cudb-labelled"].Select(record => RhythmScore.Of(record).FlutterSeconds)) is { Se: >= 90, Ppv: >= 93 });

        static Tally OfLists(string set) => Tally.Sum(LabelledRecord.Find(Needs.DataFile(set)).Take(10).Select(Labels.Read)
            .Select(labels => RhythmScore.Of(labels, new IntervalReading(labels.AsBeats(), null)).FibrillationSeconds));
        Assert.True(OfLists("ltafdb-rr") is { Se: >= 96, Ppv: >= 96 });
        Assert.Equal(0, OfLists("nsrdb-rr").Fp);
    }

    [NeedsFact("awkward/", "nstdb/")]
    public void A_sinus_swing_is_no_fibrillation_and_bigeminy_shows_through_noise()
    {
        Assert.DoesNotContain("atrial-fibrillation",
            Run.Tripoint("analyze", Needs.DataFile("awkward/sinus-swing.csv"), "--format", "json").Succeeded().Output);
        var noisy = new RecordingAnalysis(LabelledRecord.LoadCounts(Needs.DataFile("nstdb/119e06.hea"), 0));
        Assert.InRange(noisy.Findings.Count(finding => finding.Kind == FindingKind.VentricularBigeminy), 20, 45);
    }
}
