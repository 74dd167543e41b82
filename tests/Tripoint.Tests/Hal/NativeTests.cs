using Tripoint.Hal.Ads1292;
using Tripoint.Hal.Capture;

namespace Tripoint.Tests.Hal;

/// <summary>Builds and runs tests/native, which tests the portable part of hal/native.</summary>
public class NativeTests : Scratch
{
    [NeedsTheory("g++")]
    [InlineData("thread")]
    [InlineData("address,undefined")]
    public void The_capture_passes_under_the_sanitizers(string sanitizers) =>
        Assert.EndsWith("all checks passed\n", Execute(sanitizers, []).Output);

    [NeedsFact("g++")]
    public void It_reads_frames_as_the_managed_code_does()
    {
        var random = new Random(1);
        List<byte[]> frames = [.. Enumerable.Range(0, 3000).Select(trial =>
        {
            byte[] frame = [(byte)(0xC0 | (trial % 3 == 0 ? random.Next(16) : 0)), 0, 0, 0, 0, 0, 0, 0, 0];
            random.NextBytes(frame.AsSpan(3 + 3 * (trial % 2), 3));
            frame[random.Next(9)] ^= (byte)(random.Next(2) << random.Next(8));
            return frame;
        })];
        List<string> expected = [.. frames.Select((frame, trial) =>
            $"{(int)Ads1292Frame.Check(frame, 0, 1 + trial % 2)} {Ads1292Frame.Sample(frame, 0, 1 + trial % 2)}")];
        Assert.Equal(3, expected.Select(line => line[0]).Distinct().Count());
        Assert.Equal(
            [$"{SampleBlock.Capacity} {new SampleBlock().Samples.Length}", .. expected],
            Execute("undefined", [Write("frames", [.. frames.SelectMany(frame => frame)])]).Output.TrimEnd().Split('\n'));
    }

    private Run Execute(string sanitizers, string[] args)
    {
        Run.Program("g++", [
            "-std=c++17", "-O1", "-g", "-Wall", "-Wextra", "-Wconversion", "-Werror", "-pthread", $"-fsanitize={sanitizers}",
            "-fno-sanitize-recover=all",
            "-I", Repository.PathOf("hal/native"), Repository.PathOf("tests/native/capture_test.cpp"), "-o", PathOf("test")]).Succeeded();

        // Older sanitizer runtimes cannot cope with the address randomisation of newer kernels.
        bool canFixAddresses = Needs.FindProgram("setarch") is not null && Run.Program("setarch", ["-R", "true"]).ExitCode == 0;
        return (canFixAddresses ? Run.Program("setarch", ["-R", PathOf("test"), .. args]) : Run.Program(PathOf("test"), args)).Succeeded();
    }
}
