using System.CommandLine;
using Tripoint.Fit;
using Tripoint.Recordings;

Argument<string> part = new(
    "part")
{ Description = "Which networks to fit. Each builds on those before it, so fit them in this order, compiling in between." };
part.AcceptOnlyFromAmong("detector", "quality", "rhythm", "findings", "head");
Argument<DirectoryInfo> data = new Argument<DirectoryInfo>(
    "data")
{ Description = "The folder that holds the databases." }.AcceptExistingOnly();
Option<DirectoryInfo?> firmware = new("--write") { Description = "The repository's firmware folder. Without it, nothing is written." };
Option<int> seed = new("--seed") { DefaultValueFactory = _ => 1 };
Option<int> rounds = new("--rounds")
{
    Description = "Fewer give a quick trial of the detector.",
    DefaultValueFactory = _ =>
    DetectorFit.FullRounds
};
Option<int?> holdOut = new("--hold-out")
{ Description = "0 or 1: keep that half of the people from training, in the sets that allow it, and score it." };
RootCommand root = new("Fits the firmware's networks, and writes them as C#.") { part, data, firmware, seed, rounds, holdOut };
root.SetAction(parsed =>
{
    string? folder = parsed.GetValue(firmware)?.FullName;
    if (folder is not null && !Directory.Exists(Path.Combine(folder, "Tripoint.Detection")))
    {
        throw new InputException($"{folder} is not the firmware folder");
    }

    void Write(IntegerNetwork network, string namespaceName, string path)
    {
        if (folder is not null)
        {
            File.WriteAllText(Path.Combine(folder, path + ".g.cs"), network.ToSource(namespaceName, Path.GetFileName(path)));
        }
    }

    if (parsed.GetValue(part) == "head")
    {
        var fit = new HeadFit(parsed.GetRequiredValue(data).FullName);
        if (folder is not null)
        {
            File.WriteAllText(Path.Combine(folder, "Tripoint.Detection/Tracking/ChainTuning.g.cs"), HeadFit.ToSource(fit.Fit()));
        }

        Console.WriteLine($"head, each subject left out in turn: F1 {fit.CrossValidate().F1:F2}");
        return;
    }

    var corpus = new Corpus(parsed.GetRequiredValue(data).FullName, parsed.GetValue(holdOut));
    if (parsed.GetValue(part) == "quality")
    {
        Write(new QualityFit(corpus, parsed.GetValue(seed), Console.Error).Run(), "Tripoint.Detection",
            "Tripoint.Detection/Quality/QualityNetwork");
        return;
    }

    if (parsed.GetValue(part) == "rhythm")
    {
        Write(new VentricularFit(corpus, parsed.GetValue(seed), Console.Error).Run(), "Tripoint.Monitor.Rhythm",
            "Tripoint.Monitor/Rhythm/VentricularNetwork");
        return;
    }

    if (parsed.GetValue(part) == "findings")
    {
        (IntegerNetwork ectopy, IntegerNetwork fibrillation) = new FindingsFit(corpus, parsed.GetValue(seed), Console.Error).Run();
        Write(ectopy, "Tripoint.Analysis.Findings", "../tools/Tripoint.Analysis/Findings/EctopyNetwork");
        Write(fibrillation, "Tripoint.Analysis.Findings", "../tools/Tripoint.Analysis/Findings/FibrillationNetwork");
        return;
    }

    // Each network needs a round of the one before it.
    DetectorNetworks networks = new DetectorFit(corpus, parsed.GetValue(seed), Math.Max(3, parsed.GetValue(rounds)), Console.Error).Run();
    Write(networks.Screen!, "Tripoint.Detection", "Tripoint.Detection/Shape/ScreenNetwork");
    Write(networks.Shape!, "Tripoint.Detection", "Tripoint.Detection/Shape/ShapeNetwork");
    Write(networks.Peak!, "Tripoint.Detection", "Tripoint.Detection/Tracking/PeakNetwork");
    Write(networks.Verdict!, "Tripoint.Detection", "Tripoint.Detection/Reporting/VerdictNetwork");
    new DetectorCheck(corpus, Console.Out).Run(networks);
});

try
{
    return root.Parse(args).Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
}
catch (InputException error)
{
    Console.Error.WriteLine($"error: {error.Message}");
    return 1;
}
