using System.Text.Json.Nodes;

namespace Tripoint.Tests.Tools;

public class DemoTests : Scratch
{
    [Fact]
    public void It_writes_a_sample_and_the_report_on_it_as_often_as_asked()
    {
        string[] demo = ["demo", "--sample", PathOf("sample.csv"), "--html", PathOf("report.html")];
        Assert.Equal(Run.Tripoint("demo").Output, Run.Tripoint(demo).Succeeded().Output);
        Run.Tripoint(demo).Succeeded();
        JsonNode json = Run.Tripoint("analyze", PathOf("sample.csv"), "--format", "json").Json;
        Assert.Equal((360, true), ((double)json["duration_s"]!, (double)json["hrv"]!["vlf_ms2"]! > 0));
        Assert.Contains($"\"beat_count\":{json["beat_count"]},", File.ReadAllText(PathOf("report.html")));
    }

    [Fact]
    public void It_replaces_no_recording()
    {
        Run.Tripoint("demo", "--sample", Write("mine.csv", "1\n2\n"), "--html", PathOf("report.html")).FailedWith("is not the sample");
        Run.Tripoint("demo", "--sample", PathOf("both"), "--html", PathOf("both")).FailedWith("the same file");
        Assert.Equal("1\n2\n", File.ReadAllText(Assert.Single(Folder.GetFiles()).FullName));
    }
}
