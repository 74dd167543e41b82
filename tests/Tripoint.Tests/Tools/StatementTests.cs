using System.Text.Json.Nodes;
using Tripoint.Analysis;
using Tripoint.Analysis.Findings;
using Tripoint.Analysis.Summary;
using Tripoint.Recordings;
using Tripoint.Scoring;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Tools;

/// <summary>The summary says nothing false, and leaves out nothing that dominates.</summary>
public class StatementTests
{
    private const int Rate = 250;

    [Theory]
    [InlineData(3, true)]
    [InlineData(14, true)]
    [InlineData(2400, true)]
    [InlineData(9, false)]
    public void A_quiet_line_is_a_pause_of_any_length_even_if_the_recording_ends_in_it(double seconds, bool resumes)
    {
        var analysis = new RecordingAnalysis(Stopping(seconds, resumes).Counts());
        Finding pause = Assert.Single(analysis.Findings, finding => finding.Kind is FindingKind.Pause or FindingKind.PauseOrGap);
        Assert.Equal(FindingKind.Pause, pause.Kind);
        Assert.InRange(pause.Span.LengthS, seconds - 0.3, seconds + 1.7);
        Assert.False(analysis.PoorStretches.Overlaps(pause.Span));
        Assert.DoesNotContain(Caveats.OfRhythm(analysis), caveat => caveat.Contains("pause"));
    }

    [NeedsFact("awkward-lists/")]
    public void A_real_asystole_is_one_pause()
    {
        JsonNode pause = Assert.Single(Run.Tripoint("analyze", Needs.DataFile("awkward-lists/asystole.txt"), "--format", "json")
            .Json["episodes"]!.AsArray(), episode => (string)episode!["kind"]! == "pause")!;
        Assert.Equal(12.8, (double)pause["end_s"]! - (double)pause["start_s"]!, 0.1);
    }

    [Theory]
    [InlineData(0, 5)]
    [InlineData(0, 20)]
    [InlineData(5, 20)]
    public void A_dead_or_railed_line_is_a_gap(double levelMv, double seconds)
    {
        var analysis = new RecordingAnalysis(Stopping(seconds, resumes: true).Millivolts()
            .Select((mv, i) => Adc.ToCounts(i > 30.2 * Rate && i < (29.8 + seconds) * Rate ? levelMv : mv)));
        Assert.DoesNotContain(analysis.Findings, finding => finding.Kind is FindingKind.Pause or FindingKind.PauseOrGap);
        Assert.InRange(analysis.PoorStretches.TotalS(), seconds - 1, seconds + 8);
        Assert.All(analysis.GoodIntervals, interval => Assert.InRange(interval.LengthS, 0.7, 0.9));
    }

    [Fact]
    public void A_file_too_coarse_to_tell_says_both()
    {
        var analysis = new RecordingAnalysis(Stopping(20, resumes: true).Millivolts().Select(mv => Adc.ToCounts(Math.Round(mv * 12) / 12)));
        Assert.Equal("Pause, or a loss of the signal", Observations.Of(analysis).First().Title);
    }

    [NeedsTheory("mitdb/")]
    [InlineData("116")]
    [InlineData("203")]
    [InlineData("208")]
    public void An_overloaded_amplifier_is_no_pause(string record) =>
        Assert.DoesNotContain(Analyse($"mitdb/{record}.hea").Findings, finding => finding.Kind == FindingKind.Pause);

    [Fact]
    public void Nothing_is_claimed_over_a_poor_signal_and_a_burden_is_a_share_of_the_rest()
    {
        var random = new Random(1);
        var ecg = new SyntheticEcg(
            [.. SyntheticEcg.Rhythm(600, _ => 80 / (0.65 + 0.7 * random.NextDouble()))
                .Select(beat => beat with { Kind = SyntheticKind.WithoutP })], 600);
        var analysis = new RecordingAnalysis(ecg.Counts().Zip((ecg with { WhiteNoise = 3 }).Counts())
            .Select((pair, i) => i / (40 * Rate) % 3 == 0 ? pair.First : pair.Second));
        Assert.InRange(analysis.PoorStretches.TotalS(), 380, 440);
        Assert.All(analysis.Findings, finding => Assert.False(analysis.PoorStretches.Overlaps(finding.Span), $"{finding}"));
        Assert.Matches(@"^3 min \d+ s, (9\d|100)\.\d % of the time judged", Observations.Of(analysis).First().Text);
        Assert.StartsWith("Only 3 min", Assert.Single(Caveats.OfRhythm(analysis)));
    }

    [Fact]
    public void What_was_not_seen_is_said_of_the_time_that_could_be_judged()
    {
        int[] counts = [.. SyntheticEcg.Steady(70, 300).Counts()];
        counts.AsSpan(100 * Rate, 60 * Rate).Fill(Adc.Missing);
        Assert.Matches(
            @"^1 min \d s could not be judged.* In the 3 min 5\d s that could be judged, no pattern like atrial .* run or pause",
            string.Join(' ', Caveats.OfRhythm(new RecordingAnalysis(counts))));
        Assert.StartsWith("Only", Assert.Single(Caveats.OfRhythm(new RecordingAnalysis(counts[..(10 * Rate)]))));
    }

    [NeedsTheory("mitdb/", "cudb/")]
    [InlineData("mitdb/207.hea")]
    [InlineData("cudb/cu15.hea")]
    public void Beside_a_ventricular_rhythm_nothing_is_called_absent_and_the_call_says_how_often_it_is_wrong(string file)
    {
        RecordingAnalysis analysis = Analyse(file);
        Assert.DoesNotContain(Caveats.OfRhythm(analysis), caveat => caveat.Contains("was seen"));
        Assert.Matches(@"^ventricular-(flutter|tachycardia) .* \d+ of \d+ such calls were wrong",
            Observations.Of(analysis).Select(line => $"{line.Kind} {line.Caution}").First());
    }

    [NeedsFact("mitdb/")]
    public void A_run_is_over_100_bpm_and_many_couplets_are_in_the_summary()
    {
        List<Finding> atrial = [.. Analyse("mitdb/232.hea").Findings.Where(finding => finding.RateBpm is not null)];
        Assert.Contains(atrial, finding => finding.Kind == FindingKind.EctopicAtrialRhythm);
        Assert.All(atrial, finding => Assert.Equal(finding.Kind is FindingKind.AtrialRun or FindingKind.VentricularRun, finding.RateBpm > 100));
        Assert.Matches(@"^3\d\d times", Assert.Single(Observations.Of(Analyse("mitdb/208.hea")), line => line.Kind == "ventricular-couplet").Text);
    }

    [NeedsFact("mitdb/")]
    public void An_irregular_list_leads_with_that_and_its_variability_has_a_warning()
    {
        var analysis = new RecordingAnalysis(new IntervalReading(Labels.Read(Needs.DataFile("mitdb/201.hea")).AsBeats(), null), null);
        Assert.Equal("atrial-fibrillation", Observations.Of(analysis).First().Kind);
        Assert.Contains(Observations.Of(analysis), line => line.Kind == "irregular-rhythm");
        Assert.StartsWith("The rhythm was irregular for", Caveats.OfVariability(analysis));
        Assert.Null(Caveats.OfVariability(new RecordingAnalysis(SyntheticEcg.Steady(70, 60).Counts())));
    }

    private static RecordingAnalysis Analyse(string file) => new(LabelledRecord.LoadCounts(Needs.DataFile(file), 0));

    /// <summary>A heart that stops after 30 s.</summary>
    private static SyntheticEcg Stopping(double seconds, bool resumes)
    {
        double lengthS = 30 + seconds + (resumes ? 30 : 0);
        return new SyntheticEcg(SyntheticEcg.Rhythm(lengthS, _ => 75).FindAll(beat => beat.TimeS < 30 || beat.TimeS > 30 + seconds), lengthS);
    }
}
