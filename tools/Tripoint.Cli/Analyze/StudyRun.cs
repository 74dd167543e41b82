using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Tripoint.Analysis.Findings;
using Tripoint.Recordings;

namespace Tripoint.Cli.Analyze;

/// <summary>Analyses many recordings on all cores, and prints a row for each, in their order.</summary>
internal sealed class StudyRun(Terminal terminal, AnalysisJob job, AnalysisOutputs outputs)
{
    private const int ListedNames = 5;

    private int _done;
    private int _failed;

    public void Print(Study study, Format format)
    {
        if (study.PassedOver.Count > 0)
        {
            terminal.Note($"passed over as no recordings: {string.Join(", ", study.PassedOver.Take(ListedNames).Select(Path.GetFileName))}"
                + (study.PassedOver.Count > ListedNames ? $" and {study.PassedOver.Count - ListedNames} more" : ""));
        }

        if (study.Records.Count == 0)
        {
            throw new InputException("the folder holds no recording");
        }

        MakeFolders(study);
        AnalysisOutputs folders = outputs with { Spared = study.Records.Select(record => Path.GetFullPath(record.Path)).ToHashSet() };
        IEnumerable<JsonObject> rows = Partitioner.Create(study.Records.AsEnumerable(), EnumerablePartitionerOptions.NoBuffering)
            .AsParallel().AsOrdered().WithMergeOptions(ParallelMergeOptions.NotBuffered)
            .Select(record => Analyse(record.Name, record.Path, folders, study.Records.Count));
        if (format == Format.Json)
        {
            PrintJson(rows);
        }
        else
        {
            int nameWidth = Math.Max(6, study.Records.Max(record => record.Name.Length));
            new Printer(terminal.Output, format).Rows("records", rows, format == Format.Csv ? CsvFields() : TableFields(nameWidth));
        }

        if (_failed > 0)
        {
            throw new InputException($"{_failed} of {study.Records.Count} recordings could not be analysed; their rows say why");
        }
    }

    private static string ColumnOf(FindingKind kind) => kind.Name().Replace('-', '_');

    /// <summary>A count is null where a list could not have shown that kind.</summary>
    private static JsonObject CountEpisodes(JsonObject results)
    {
        int? Count(FindingKind kind) => (bool)results["has_ecg"]! || IntervalReading.Finds(kind)
            ? results["episodes"]!.AsArray().Count(episode => (string)episode!["kind"]! == kind.Name() && !(bool)episode["continues"]!)
            : null;
        return new JsonObject(Enum.GetValues<FindingKind>().Select(kind => KeyValuePair.Create(ColumnOf(kind), (JsonNode?)Count(kind))));
    }

    private static List<Field<JsonObject>> CsvFields() =>
    [
        new("record", "", row => (string?)row["record"]),
        new("error", "", row => (string?)row["error"]),
        .. AnalysisSummary.Columns.Select(name => new Field<JsonObject>(name, "", row => row[name] ?? row["hrv"]?[name])),
        new("judged_s", "", row => row["judged_s"]),
        new("early_beats", "", row => row["early_beats"]?.AsArray().Count),
        .. Enum.GetValues<FindingKind>().Select(ColumnOf).Select(name => new Field<JsonObject>(name, "", row => row["episode_counts"]?[name])),
    ];

    private static List<Field<JsonObject>> TableFields(int nameWidth) =>
    [
        new("", "record", row => (string?)row["record"]) { Width = -nameWidth },
        new("", "minutes", row => (double?)row["duration_s"] / 60, 1),
        new("", "judged %", row => 100 * (double?)row["judged_s"] / (double?)row["duration_s"], 0),
        new("", "beats", row => (int?)row["beat_count"]),
        new("", "bpm", row => (double?)row["mean_bpm"], 0) { Width = 4 },
        new("", "RMSSD", row => (double?)row["hrv"]?["rmssd_ms"], 1),
        new("", "early", row => row["early_beats"]?.AsArray().Count),
        new("", "ventricular", row => (int?)row["premature_ventricular_beats"]),
        new("", "atrial", row => (int?)row["premature_atrial_beats"]),
        new("", "episodes", row => row["error"] is JsonNode error ? $"error: {error}" : string.Join(
            ", ", row["episode_counts"]!.AsObject().Where(kind => (int?)kind.Value > 0).Select(kind => $"{kind.Key} {kind.Value}")))
        { Width = -1 },
    ];

    private void MakeFolders(Study study)
    {
        IGrouping<string, string>? clash = study.Records.Select(record => record.Name)
            .GroupBy(AnalysisOutputs.FileNameOf, StringComparer.OrdinalIgnoreCase).FirstOrDefault(names => names.Count() > 1);
        foreach (string folder in outputs.Named)
        {
            string? problem = clash is not null ? $"the files of {string.Join(" and ", clash)} would have one name"
                : folder.Length == 0 || File.Exists(folder) ? "for several recordings, each output is a folder" : null;
            Directory.CreateDirectory(problem is null ? folder : throw new InputException($"cannot write into '{folder}': {problem}"));
        }
    }

    private JsonObject Analyse(string name, string path, AnalysisOutputs folders, int total)
    {
        JsonObject row;
        try
        {
            row = job.Run(path, folders.For(name), name);
            row["episode_counts"] = CountEpisodes(row);
        }
        catch (Exception problem) when (problem is not UsageException)
        {
            // Whatever goes wrong with one file, the others' work is kept.
            Interlocked.Increment(ref _failed);
            bool isNamed = problem.Message.StartsWith($"{path}: ", StringComparison.Ordinal);
            row = new JsonObject { ["error"] = problem.Message[(isNamed ? path.Length + 2 : 0)..] };
        }

        row.Insert(0, "record", name);
        terminal.Progress($"{Interlocked.Increment(ref _done)} of {total} recordings done");
        return row;
    }

    private void PrintJson(IEnumerable<JsonObject> rows)
    {
        terminal.Output.Write("{\"records\":[");
        foreach ((int index, JsonObject row) in rows.Index())
        {
            terminal.Output.Write((index == 0 ? "\n" : ",\n") + row.ToJsonString());
        }

        terminal.Output.WriteLine("]}");
    }
}
