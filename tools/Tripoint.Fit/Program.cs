using System.CommandLine;
using Tripoint.Analysis.Models;
using Tripoint.Fit;
using Tripoint.Fit.Findings;
using Tripoint.Recordings;

Argument<string> part = new("part") { Description = "Which networks to fit. Fit them in this order, and compile in between." };
part.AcceptOnlyFromAmong("detector", "quality", "rhythm", "findings", "head");
Argument<DirectoryInfo> data = new("data") { Description = "The folder that holds the databases." };
data.AcceptExistingOnly();
Option<DirectoryInfo?> firmware = new("--write") { Description = "The repository's firmware folder. Without it, nothing is written." };
Option<int> seed = new("--seed") { DefaultValueFactory = _ => 1 };
Option<int> rounds = new("--rounds")
{
    Description = "Fewer give a quick trial of the detector.",
    DefaultValueFactory = _ => DetectorFit.FullRounds,
};
Option<int?> holdOut = new("--hold-out")
{
    Description = "0 or 1: keep that half of the people from training, in the sets that allow it, and score it.",
};
RootCommand root = new("Fits the firmware's networks and the models of analyze, and writes them.") { part, data, firmware, seed, rounds, holdOut };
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

    if (parsed.GetValue(part) == "findings")
    {
        FitFindings(new Cases(parsed.GetRequiredValue(data).FullName, parsed.GetValue(seed)), parsed.GetValue(seed), folder);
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
        var fit = new VentricularFit(corpus, parsed.GetValue(seed), Console.Error);
        IntegerNetwork network = fit.Run();
        Write(network, "Tripoint.Monitor.Rhythm", "Tripoint.Monitor/Rhythm/VentricularNetwork");
        if (parsed.GetValue(holdOut) is not null)
        {
            Console.WriteLine($"svdb, held out: {fit.ScoreHeldOut(network)}");
        }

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

static void FitFindings(Cases cases, int seed, string? firmwareFolder)
{
    void Write(string name, IEnumerable<string> lines)
    {
        if (firmwareFolder is not null)
        {
            File.WriteAllText(Path.Combine(firmwareFolder, $"../tools/Tripoint.Analysis/Models/{name}.txt"),
                $"# Written by tools/Tripoint.Fit. To change it, fit again; see docs/fitting.md.\n{string.Join('\n', lines)}\n");
        }
    }

    FoldedModels models = new FindingsFit(cases, seed, Console.Error).Run();
    foreach ((Question question, List<string>[] texts) in models.Texts)
    {
        Write($"{question}", texts[Case.Folds]);
    }

    var check = new FindingsCheck(cases, models);
    Console.WriteLine("| On people left out of the fit | Se % | +P % | F1 % |\n|---|---|---|---|");
    check.PrintEcgs(Console.Out);
    check.PrintLists(Console.Out);
    List<string> wrongCalls = [.. check.WrongCalls()];
    Write(Tripoint.Analysis.Summary.WrongCalls.FileName, wrongCalls);
    Console.WriteLine($"Wrong calls, of all: {string.Join(", ", wrongCalls)}");
}
