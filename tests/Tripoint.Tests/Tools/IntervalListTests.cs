using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests.Tools;

public class IntervalListTests : Scratch
{
    /// <summary>800 and 840 by turns, so RMSSD is 40, with one early beat and its pause.</summary>
    private static readonly int[] LengthsMs =
        [.. Enumerable.Range(0, 200).Select(i => i switch { 50 => 500, 51 => 1140, _ => 800 + i % 2 * 40 })];

    [Theory]
    [InlineData("", "{0}")]
    [InlineData("", "{1:0.000}")]
    [InlineData("RR\r\n", "{0}\r")]
    [InlineData("", "{2:0.000}\t{1:0.000}")]
    [InlineData("Phone timestamp;RR-interval [ms]\n", "{3:yyyy-MM-ddTHH:mm:ss.fff};{0}")]
    public void A_list_gives_rate_and_variability_and_says_what_it_cannot(string heading, string row)
    {
        string path = Write("rr.txt", heading + string.Join('\n', LengthsMs.Select((ms, i) => string.Format(
            CultureInfo.InvariantCulture, row, ms, ms / 1000.0, LengthsMs[..(i + 1)].Sum() / 1000.0,
            new DateTime(2025, 1, 1, 8, 0, 0).AddSeconds(LengthsMs[..(i + 1)].Sum() / 1000)))));
        JsonNode json = Run.Tripoint("analyze", path, "--format", "json").Json;
        Assert.Equal((40, 73, 164, 198), ((double)json["hrv"]!["rmssd_ms"]!, Math.Round((double)json["mean_bpm"]!),
            (double)json["duration_s"]!, (int)json["hrv"]!["nn_intervals"]!));
        Assert.Equal(41.5, (double)Assert.Single(json["early_beats"]!.AsArray())!["time_s"]!);
        Assert.Contains("cannot show the kind of an early beat", Regex.Replace(Run.Tripoint("analyze", path).Output, @"\s+", " "));
    }

    [Fact]
    public void Our_own_list_is_read_back_and_raw_counts_are_no_list()
    {
        var ecg = SyntheticEcg.Demo(60);
        JsonNode first = Run.Tripoint("analyze", WriteCsv(ecg), "--rr", PathOf("rr.txt"), "--format", "json").Json;
        Assert.Equal((double)first["mean_bpm"]!, (double)Run.Tripoint("analyze", PathOf("rr.txt"), "--format", "json").Json["mean_bpm"]!, 0.1);
        Run.Tripoint("analyze", Write("adc.txt", string.Join('\n', ecg.Millivolts().Select(mv => (int)(512 + 200 * mv))))).FailedWith("--rate");
    }
}
