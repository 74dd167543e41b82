using Mono.Cecil;
using Tripoint.Detectors;
using Tripoint.Il;
using Tripoint.Il.Checks;

namespace Tripoint.Tests.Tools;

/// <summary>Runs the IL checker on the firmware, as compiled against nanoFramework's core library, and shows that each rule can fail.</summary>
public class IlCheckerTests
{
    /// <summary>Where each sample and each beat enters. All that these can reach is checked.</summary>
    private static readonly string[] HotRoots =
    [
        "SignalPath.Take", "SignalPath.get_Bpm", "SampleRing.Push", "SampleRing.Miss", "ICapture.Gather", "ICapture.Read",
        "PolledCapture.Gather", "PolledCapture.Read",
        "InterruptCapture.Gather", "InterruptCapture.Read", "SensorProfile.OnSecond", "LiveService.OnSecond", "LiveService.Send",
    ];

    private static readonly List<TypeDefinition> Firmware = [.. Directory.EnumerateFiles(Path.Combine(AppContext.BaseDirectory, "device"))
        .SelectMany(TypesIn)];

    private static readonly List<TypeDefinition> Samples = [.. TypesIn(typeof(Offenders).Assembly.Location)
        .Where(type => type.FullName.Contains(nameof(Offenders), StringComparison.Ordinal))];

    [Fact]
    public void The_firmware_is_compiled_against_the_real_core_library()
    {
        Assert.Equal(5, Firmware.Select(type => type.Module).Distinct().Count());
        Assert.All(Firmware, type =>
            Assert.Equal(new Version(1, 17, 11, 0), ((AssemblyNameReference)type.Module.TypeSystem.CoreLibrary).Version));
    }

    [Fact]
    public void The_firmware_keeps_to_what_nanoCLR_runs() => Assert.Equal("", string.Join('\n', PlatformRules.Check(Firmware)));

    [Fact]
    public void The_sample_and_beat_path_has_no_floating_point_and_allocates_nothing()
    {
        static bool IsRoot(MethodDefinition method) => HotRoots.Contains($"{method.DeclaringType.Name}.{method.Name}");

        var rules = new HotPathRules(Firmware);
        Assert.Equal(HotRoots.Length, Firmware.SelectMany(type => type.Methods).Count(IsRoot));
        Assert.Superset(new HashSet<string> { "ShapeNetwork", "VentricularNetwork", "Biquad", "HeartRateMeasurement" }, rules.Reach(IsRoot)
            .Select(method => method.DeclaringType.Name).ToHashSet());
        Assert.Equal("", string.Join('\n', rules.Check(IsRoot)));
    }

    [Fact]
    public void Recovery_allocates_nothing_but_a_detector_that_cannot_be_reset()
    {
        string[] roots = ["HeartRateSensor.Recover", "Ads1292Driver.Initialize", "Ads1292Driver.Answers", "Ads1292Driver.Start",
            "PolledCapture.Start", "FrontEnd.Standby"];
        bool IsRoot(MethodDefinition method) => roots.Contains($"{method.DeclaringType.Name}.{method.Name}");

        Assert.Equal(roots.Length, Firmware.SelectMany(type => type.Methods).Count(IsRoot));
        Assert.All(new HotPathRules(Firmware).Check(IsRoot), finding => Assert.Contains("SensorSettings::DetectorForLocation", finding.Where));
    }

    [Theory]
    [InlineData("Generics", "GenericType")]
    [InlineData("Generics", "GenericMethod")]
    [InlineData("Generics", "UsesFunc")]
    [InlineData("MultiDimensionalArray", "Grid")]
    [InlineData("Stackalloc", "OnStack")]
    [InlineData("PointerLocal", "OnStack")]
    [InlineData("DefaultInterfaceMethod", "IWithBody")]
    [InlineData("DivisionByMinusOne", "Negate")]
    [InlineData("UnsignedValue", "ShiftUnsigned")]
    [InlineData("UnsignedValue", "TakeUlong")]
    [InlineData("ByteWidenedToLong", "WidenByte")]
    [InlineData("ByteWidenedToLong", "WidenElement")]
    [InlineData("AmbiguousLongConstant", "ThreeBillion")]
    [InlineData("CheckedArithmetic", "AddChecked")]
    [InlineData("StaticInitialiserOrder", "ReadsOther::.cctor")]
    public void A_platform_rule_trips(string rule, string where) =>
        Assert.Contains(PlatformRules.Check(Samples), finding =>
            finding.Rule.ToString() == rule && finding.Where.Contains(where, StringComparison.Ordinal));

    [Theory]
    [InlineData(255, false)]
    [InlineData(256, true)]
    public void Too_many_static_methods_trip(int count, bool trips)
    {
        var type = new TypeDefinition("", "Wide", TypeAttributes.Class);
        Enumerable.Range(0, count).ToList()
            .ForEach(i => type.Methods.Add(new MethodDefinition($"M{i}", MethodAttributes.Static, Samples[0].Module.TypeSystem.Void)));
        Assert.Equal(trips, PlatformRules.Check([type]).Any(finding => finding.Rule == Rule.TooManyStaticMethods));
    }

    [Theory]
    [InlineData("Halve", "FloatingPoint")]
    [InlineData("NewArray", "Allocation")]
    [InlineData("Box", "Allocation")]
    [InlineData("ThroughInterface", "Allocation")]
    [InlineData("ThroughDelegate", "StringLiteral")]
    [InlineData("Literal", "StringLiteral")]
    [InlineData("CopyStruct", "StructValue")]
    [InlineData("Format", "UnvettedCall")]
    [InlineData("OnlyThrows", "")]
    public void A_hot_path_rule_trips(string root, string rule) =>
        Assert.Equal(
            rule, string.Join(' ', new HotPathRules(Samples).Check(method => method.Name == root).Select(finding => finding.Rule).Distinct()));

    [Fact]
    public void The_meter_counts_the_same_IL_as_the_device_runs()
    {
        static IEnumerable<string> Code(IEnumerable<TypeDefinition> types) =>
            types.Where(type => type.Namespace.StartsWith("Tripoint.Detection", StringComparison.Ordinal))
            .SelectMany(type => type.Methods).Where(method => method is { HasBody: true, IsConstructor: false })
            .Select(method =>
                $"{method.FullName} {string.Join(' ', method.Body.Instructions.Select(instruction => instruction.OpCode))}").Order();

        Assert.Equal(Code(Firmware),
            Code(new[] { typeof(Detection.Beat), typeof(Detection.Papers.SampleDetector) }.SelectMany(type => TypesIn(type.Assembly.Location))));
    }

    [Fact]
    public void The_meter_counts_each_executed_instruction()
    {
        MethodDefinition contrast = Firmware.Single(type => type.Name == "Fixed").Methods.Single(method => method.Name == "Contrast");
        Assert.Equal(3L * contrast.Body.Instructions.Count, new MeteredContext().Call<long>(CallContrastThrice));

        var cost = new InstructionCost("tripoint");
        cost.Add(new int[25_000]);
        Assert.InRange(cost.PerSample, 31, 38);
    }

    private static long CallContrastThrice() => Enumerable.Range(0, 3).Sum(i => 0 * Detection.Fixed.Contrast(i, 1)) + InstructionCounter.Total;

    private static IEnumerable<TypeDefinition> TypesIn(string path) =>
        ModuleDefinition.ReadModule(path, new ReaderParameters { InMemory = true }).GetTypes();
}
