using System.CommandLine;
using System.CommandLine.Parsing;
using Tripoint.Detectors;
using Tripoint.Monitor;
using Tripoint.Recordings;

namespace Tripoint.Cli;

/// <summary>Options that several commands take.</summary>
internal static class CommonOptions
{
    public static Option<Format> OutputFormat() =>
        Choice("--format", "How to print the results.", ("table", Format.Table), ("json", Format.Json), ("csv", Format.Csv));

    public static Option<string> Detector() => new("--detector")
    {
        Description = $"One of {string.Join(", ", DetectorCatalog.All.Select(entry => entry.Name))}.",
        HelpName = "NAME",
        DefaultValueFactory = _ => DetectorCatalog.DefaultName,
        CustomParser = result => DetectorCatalog.All.Any(entry => entry.Name.Equals(result.Tokens[0].Value, StringComparison.OrdinalIgnoreCase))
            ? result.Tokens[0].Value
            : Refuse<string>(result, $"--detector takes {string.Join(", ", DetectorCatalog.All.Select(entry => entry.Name))}"),
    };

    public static Option<BodyLocation?> Location() => Choice<BodyLocation?>(
        "--location", "Where the electrodes are. The default is the chest.", ("chest", BodyLocation.Chest), ("head", BodyLocation.Headset));

    public static Option<string?> Path(string name, string description, string helpName = "OUT") =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            CustomParser = result => result.Tokens[0].Value.StartsWith('-') ? Refuse<string?>(result, $"{name} takes the name of a file")
                : result.Tokens[0].Value,
        };

    /// <summary>An option that takes one of a few words. Without it, the value is the type's default.</summary>
    public static Option<T> Choice<T>(string name, string description, params (string Word, T Value)[] choices) => new(name)
    {
        Description = description,
        HelpName = string.Join('|', choices.Select(choice => choice.Word)),
        CustomParser = result => choices.FirstOrDefault(choice =>
            choice.Word.Equals(result.Tokens[0].Value, StringComparison.OrdinalIgnoreCase)) is (not null, T value)
            ? value
            : Refuse<T>(result, $"{name} takes {string.Join(", ", choices.Select(choice => choice.Word))}"),
    };

    public static Option<double?> Number(string name, string helpName, string description, double lowest, double highest) => new(name)
    {
        Description = description,
        HelpName = helpName,
        CustomParser = result =>
            LoneNumber.Parse(result.Tokens[0].Value) is double value && value >= lowest && value <= highest
                ? value
                : Refuse<double?>(result, $"{name} takes a number from {lowest} to {highest}"),
    };

    /// <summary>A time from the recording's start, in seconds or as 1:30:00.</summary>
    public static Option<double?> Time(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "S|H:MM:SS",
        CustomParser = result => Array.ConvertAll(result.Tokens[0].Value.Split(':'), LoneNumber.Parse) is { Length: <= 3 } parts
            && Array.TrueForAll(parts, part => part >= 0)
            ? parts.Aggregate((larger, part) => 60 * larger + part)
            : Refuse<double?>(result, $"{name} takes seconds, M:SS or H:MM:SS"),
    };

    private static T Refuse<T>(ArgumentResult result, string expectation)
    {
        result.AddError($"{expectation}, not '{result.Tokens[0].Value}'.");
        return default!;
    }
}
