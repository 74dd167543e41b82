using System.CommandLine;
using Tripoint.Monitor;
using Tripoint.Recordings;
using Tripoint.Recordings.Intervals;

namespace Tripoint.Cli;

/// <summary>The FILE argument, and the options that say what a file does not.</summary>
internal sealed class FileInput
{
    private readonly Terminal _terminal;
    private readonly Argument _files;
    private readonly Option<double?> _rate = CommonOptions.Number(
        "--rate", "HZ", "The sampling rate.", Limits.LowestRateHz, Limits.HighestRateHz);
    private readonly Option<string?> _channel =
        new("--channel") { Description = "The signal or column that holds the ECG. Indices start at 0.", HelpName = "NAME|INDEX" };
    private readonly Option<string?> _units = CommonOptions.Choice<string?>(
        "--units", "The units of the values. A list's ticks are 1/1024 s.", ("mV", "mV"), ("uV", "uV"), ("V", "V"), ("ms", "ms"), ("s", "s"),
        ("ticks", "ticks"));
    private readonly Option<Content> _content =
        CommonOptions.Choice("--content", "What a table holds, where that is not plain.", ReadOptions.Contents);
    private readonly Option<BodyLocation?> _location = CommonOptions.Location();
    private readonly Option<char?> _decimal = CommonOptions.Choice("--decimal", "A table's decimal mark.", ReadOptions.DecimalMarks);
    private readonly Option<char?> _delimiter = CommonOptions.Choice("--delimiter", "What separates a table's columns.", ReadOptions.Delimiters);

    public FileInput(Command command, Terminal terminal, string name = "FILE", ArgumentArity? arity = null)
    {
        _terminal = terminal;
        _files = arity?.MaximumNumberOfValues > 1 ? new Argument<string[]>(name) : new Argument<string?>(name);
        _files.Description = "WFDB, EDF, MATLAB, FIT, a spreadsheet or a table of numbers. - reads standard input.";
        _files.Arity = arity ?? ArgumentArity.ExactlyOne;
        command.Add(_files);
        Array.ForEach<Option>([_location, _rate, _channel, _units, _content, _decimal, _delimiter], command.Add);
    }

    public string[] PathsIn(ParseResult parsed) => [.. parsed.GetResult(_files)?.Tokens.Select(token => token.Value) ?? []];

    public string? PathIn(ParseResult parsed) => PathsIn(parsed).FirstOrDefault();

    public BodyLocation LocationIn(ParseResult parsed) => parsed.GetValue(_location) ?? BodyLocation.Chest;

    public bool IsHeadIn(ParseResult parsed) => LocationIn(parsed) == BodyLocation.Headset;

    public Source OpenSource(ParseResult parsed, string? path = null) => new(path ?? PathIn(parsed)!, OptionsIn(parsed), _terminal.Warn);

    public Recording Open(ParseResult parsed, string? path = null, bool announces = true) => Open(OpenSource(parsed, path), announces);

    /// <summary>Null for a list.</summary>
    public Recording? OpenUnlessList(Source source, bool announces = true)
    {
        if (source.File is IntervalList list && announces)
        {
            _terminal.Note($"{source.Name}: {list.Values}" + (source.Format == "table" ? "; if these are samples of an ECG, give --rate" : ""));
        }

        return source.File is IntervalList ? null : Open(source, announces);
    }

    private Recording Open(Source source, bool announces)
    {
        var recording = new Recording(source);
        if (announces)
        {
            _terminal.Note($"{recording.Name}: {recording.Description}");
        }

        return recording;
    }

    private ReadOptions OptionsIn(ParseResult parsed) => new()
    {
        Content = parsed.GetValue(_content),
        RateHz = parsed.GetValue(_rate),
        Channel = parsed.GetValue(_channel),
        Units = parsed.GetValue(_units),
        IsHead = IsHeadIn(parsed),
        DecimalMark = parsed.GetValue(_decimal),
        Delimiter = parsed.GetValue(_delimiter),
    };
}
