using System.Globalization;
using System.Text.Json;
using Tripoint.Analysis.Rhythm;
using Tripoint.Recordings;

namespace Tripoint.Report.Engine;

/// <summary>The page's form. Its fields have the names and the values of the command line's flags, and an empty one says nothing.</summary>
internal sealed class PageOptions
{
    public PageOptions(JsonElement form)
    {
        string? Text(string name) => form.TryGetProperty(name, out JsonElement field) && field.ToString() is { Length: > 0 } text ? text : null;
        double? Number(string name) => Text(name) is string text ? double.Parse(text, CultureInfo.InvariantCulture) : null;
        T Choice<T>(string name, (string Word, T Value)[] choices) => Array.Find(choices, choice => choice.Word == Text(name)).Value;
        Reading = new ReadOptions
        {
            RateHz = Number("rate"),
            Channel = Text("channel"),
            Units = Text("units"),
            IsHead = Text("location") == "head",
            Content = Choice("content", ReadOptions.Contents),
            DecimalMark = Choice("decimal", ReadOptions.DecimalMarks),
            Delimiter = Choice("delimiter", ReadOptions.Delimiters),
        };

        var usual = new RateLimits();
        Limits = new RateLimits((int)(Number("slow") ?? usual.SlowBpm), (int)(Number("fast") ?? usual.FastBpm));
        if (Limits.SlowBpm >= Limits.FastBpm)
        {
            throw new InputException($"--slow must be under --fast, which are {usual.SlowBpm} and {usual.FastBpm} unless given");
        }
    }

    public ReadOptions Reading { get; }

    public RateLimits Limits { get; }
}
