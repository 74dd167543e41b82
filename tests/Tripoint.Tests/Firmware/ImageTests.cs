using System.Text.RegularExpressions;
using Tripoint.Bench;
using Tripoint.Monitor;

namespace Tripoint.Tests.Firmware;

/// <summary>The parts of <c>dotnet build eng/image</c> that need none of nanoFramework's packages: its choices and what it prints.</summary>
public class ImageTests : Scratch
{
    /// <summary>What the libraries, adapters and threads hold at boot, as measured on nanoCLR. The live service adds to it.</summary>
    private const int LibraryBytes = 24_905;
    private const int LiveLibraryBytes = 2573;

    /// <summary>By ESP-IDF's GPIO summaries: pins that can drive, and are not for strapping, flash, PSRAM, USB or the console.</summary>
    [Theory]
    [InlineData("ESP32_BLE_REV0", new[] { 4, 13, 14, 18, 19, 21, 22, 23, 25, 26, 27, 32, 33 }, 35, 7)]
    [InlineData("ESP32_BLE_REV3", new[] { 4, 13, 14, 18, 19, 21, 22, 23, 25, 26, 27, 32, 33 }, 35, 7)]
    [InlineData("ESP32_S3_OCTAL", new[] { 1, 2, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 21 }, 4, 3)]
    [InlineData("ESP32_S3_QUAD", new[] { 1, 2, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 21 }, 4, 3)]
    [InlineData("ESP32_C3", new[] { 0, 1, 3, 4, 5, 6, 7, 10 }, 3, 3)]
    [InlineData("ESP32_C6_THREAD", new[] { 0, 1, 2, 3, 6, 7, 18, 19, 20, 21, 22, 23 }, 2, 2)]
    public void Each_board_gets_free_pins_and_its_own_commands(string board, int[] freePins, int batteryPin, int adcChannel)
    {
        string printed = Build($"Board={board.ToLowerInvariant()}", "Battery=true", "Capture=interrupt").Succeeded().Output;
        List<int> pins = [.. Regex.Matches(printed, @"GPIO (\d+)").Select(match => int.Parse(match.Groups[1].Value, null))];
        Assert.Equal((7, batteryPin), (pins.Distinct().Count(), pins[^1]));
        Assert.Subset(freePins.ToHashSet(), pins[..6].ToHashSet());
        Assert.Contains($"nanoff --update --target {board} ", printed);
        Assert.Contains(
            $"Mosi = {pins[0]}, Miso = {pins[1]}, Sclk = {pins[2]}, ChipSelect = {pins[3]}, Reset = {pins[4]}, DataReady = {pins[5]}", Code);
        Assert.Contains($"BatteryAdcChannel = {adcChannel};", Code);
        Assert.Contains($"`{board}`", File.ReadAllText(Repository.PathOf("docs/hardware.md")));
    }

    [Fact]
    public void Without_properties_the_board_settings_stand()
    {
        Assert.Matches(@"(?s)MOSI +GPIO 23.*--target ESP32_BLE_REV0.*no-wifi\.json.*--nanodevice --deploy", Build().Succeeded().Output);
        Assert.Contains("Pins => BoardSettings.Pins;", Code);
        Assert.DoesNotContain("settings.", Code);
    }

    [Fact]
    public void Properties_override_them()
    {
        Build("Board=ESP32_BLE_REV3", "Location=head", "LiveEcg=True", "Centrals=2").Succeeded();
        Assert.Equal(
            ["Location = Tripoint.Monitor.BodyLocation.Headset", "Converter.Gain = 12", "LiveEcg = true", "Centrals = 2"],
            Regex.Matches(Code, @"settings\.(.*);").Select(match => match.Groups[1].Value));
    }

    [Theory]
    [InlineData("", false)]
    [InlineData("true", true)]
    public void Only_a_battery_brings_the_ADC_library(string battery, bool expected) =>
        Assert.Equal(expected, MsBuild("-getItem:Library", $"Battery={battery}").Succeeded().Output.Contains("System.Device.Adc"));

    [Fact]
    public void The_live_ECG_fits_the_C3() => Build("Board=ESP32_C3", "LiveEcg=true").Succeeded();

    [Theory]
    [InlineData("There is no board 'ESP32_REV0'", "Board=ESP32_REV0")]
    [InlineData("Location must be chest or head", "Location=wrist")]
    [InlineData("Capture must be", "Capture=dma")]
    [InlineData("LiveEcg must be", "LiveEcg=yes")]
    [InlineData("Centrals must be", "Centrals=3")]
    [InlineData("ESP32_BLE_REV0 has 50176", "LiveEcg=true")]
    [InlineData("ESP32_C3 has 54472", "Board=ESP32_C3", "LiveEcg=true", "Location=head")]
    public void What_cannot_work_is_refused(string cause, params string[] properties)
    {
        Run run = Build(properties);
        Assert.NotEqual(0, run.ExitCode);
        Assert.Contains(cause, run.Output);
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void The_heap_that_the_build_asks_for_is_what_the_boot_will(bool isHead, bool isLive)
    {
        var settings = new SensorSettings { Location = isHead ? BodyLocation.Headset : BodyLocation.Chest, LiveEcg = isLive };
        int modelBytes = HeapBench.OurBytes(Path.Combine(AppContext.BaseDirectory, "device"), settings)
            + LibraryBytes + (isLive ? LiveLibraryBytes : 0) + HeapKeeper.WorkingBytes(settings, hasBatteryGauge: false);
        Run run = MsBuild("-getProperty:NeededBytes", $"Location={(isHead ? "head" : "chest")}", $"LiveEcg={isLive}");
        Assert.InRange(int.Parse(run.Output, null), modelBytes, modelBytes + 200);
    }

    private string Code => File.ReadAllText(PathOf("BuildChoices.cs"));

    private static Run MsBuild(string action, params string[] properties) => Run.Program(
        "dotnet",
        ["msbuild", Repository.PathOf("eng/image/Tripoint.App.csproj"), "-nodeReuse:false", action, .. properties.Select(one => $"-p:{one}")]);

    private Run Build(params string[] properties) =>
        MsBuild("-t:WriteChoices;PrintInstructions", [.. properties, $"IntermediateOutputPath={Folder.FullName}/"]);
}
