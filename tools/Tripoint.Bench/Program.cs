using Tripoint.Bench;
using Tripoint.Recordings;

Dictionary<string, Action<Databases>> benchmarks = new()
{
    ["accuracy"] = AccuracyBench.Run,
    ["monitor"] = MonitorBench.Run,
    ["intervals"] = IntervalBench.Run,
    ["start"] = StartBench.Run,
    ["cost"] = CostBench.Run,
    ["capture"] = CaptureBench.Run,
    ["head"] = HeadBench.Run,
    ["heap"] = _ => HeapBench.Run(),
    ["rhythm"] = RhythmBench.Run,
    ["scale"] = ScaleBench.Run,
    ["browser"] = BrowserBench.Run,
    ["threshold"] = ThresholdBench.Run,
    ["stages"] = _ => StagePicture.Save("stages.png"),
};

if (args is not [string name, string folder] || !benchmarks.TryGetValue(name, out Action<Databases>? run))
{
    Console.Error.WriteLine($"usage: Tripoint.Bench {string.Join('|', benchmarks.Keys)} DATA-FOLDER");
    return 2;
}

try
{
    run(new Databases(folder));
    return 0;
}
catch (InputException error)
{
    Console.Error.WriteLine($"error: {error.Message}");
    return 1;
}
