using System.CommandLine;
using Tripoint.Monitor;
using Tripoint.Recordings;
using Tripoint.Recordings.Tables;

namespace Tripoint.Cli;

/// <summary>The FILE argument, and the options that say what a file does not.</summary>
internal sealed class FileInput
{
    private readonly Terminal _terminal;
    private readonly Argument<string?> _file;
    private readonly Option<double?> _rate = CommonOptions.Number(
        "--rate", "HZ", "The sampling rate.", Limits.LowestRateHz, Limits.HighestRateHz);
    private readonly Option<string?> _channel = new(
        "--channel")
    { Description = "The signal or column that holds the ECG. Indices start at 0.", HelpName = "NAME|INDEX" };
    private readonly Option<string?> _units = CommonOptions.Choice<string?>(
        "--units", "The units of the values.", ("mV", "mV"), ("uV", "uV"), ("V", "V"));
    private readonly Option<BodyLocation?> _location = CommonOptions.Location();
    private readonly Option<char?> _decimal = CommonOptions.Choice<char?>(
        "--decimal", "A table's decimal mark.", ("point", '.'), ("comma", ','));
    private readonly Option<char?> _delimiter = CommonOptions.Choice<char?>(
        "--delimiter", "What separates a table's columns.", ("comma", ','), ("semicolon", ';'), ("tab", '\t'), ("space", ' '),
            ("none", Dialect.SingleColumn));

    public FileInput(Command command, Terminal terminal, string name = "FILE", bool isOptional = false)
    {
        _terminal = terminal;
        _file = new Argument<string?>(name)
        {
            Description = "WFDB, EDF, BDF, MATLAB or a table of numbers. - reads standard input.",
            Arity = isOptional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
        };
        command.Add(_file);
        Array.ForEach<Option>([_location, _rate, _channel, _units, _decimal, _delimiter], command.Add);
    }

    public string? PathIn(ParseResult parsed) => parsed.GetValue(_file);

    public BodyLocation LocationIn(ParseResult parsed) => parsed.GetValue(_location) ?? BodyLocation.Chest;

    public bool IsHeadIn(ParseResult parsed) => LocationIn(parsed) == BodyLocation.Headset;

    public Recording Open(ParseResult parsed, string? path = null, bool announces = true) =>
        Open(parsed, new Source(path ?? PathIn(parsed)!), announces);

    public Recording Open(ParseResult parsed, Source source, bool announces = true)
    {
        var recording = new Recording(source, OptionsIn(parsed), _terminal.Warn);
        if (announces)
        {
            _terminal.Note($"{recording.Name}: {recording.Description}");
        }

        return recording;
    }

    public IntervalList? TryReadIntervals(ParseResult parsed, Source source)
    {
        IntervalList? list = source.Naming(() =>
            IntervalList.TryRead(source.PlainPath, OptionsIn(parsed), warning => _terminal.Warn($"{source.Name}: {warning}")));
        if (list is not null)
        {
            _terminal.Note($"{source.Name}: RR intervals in {list.Units}; if these are samples of an ECG, give --rate");
        }

        return list;
    }

    public static void WarnIfNoHeartbeat(Recording recording, long trustedBeats)
    {
        // In a signal from the head, the chest detector may trust a stray few.
        bool suggestsHead = recording.MayBeFaint && !recording.IsHead;
        if (trustedBeats < 2 || (suggestsHead && trustedBeats < recording.DurationS / 4))
        {
            string finding = trustedBeats < 2 ? "no heartbeat" : "hardly any heartbeat";
            recording.Warn($"{finding} was found: it is not an ECG, or is too short or noisy; "
                + (recording.SuggestAnotherReading() ?? "check --channel and --rate")
                + (suggestsHead ? ", and if it is from the head, add --location head" : ""));
        }
    }

    private ReadOptions OptionsIn(ParseResult parsed) => new()
    {
        RateHz = parsed.GetValue(_rate),
        Channel = parsed.GetValue(_channel),
        Units = parsed.GetValue(_units),
        IsHead = IsHeadIn(parsed),
        DecimalMark = parsed.GetValue(_decimal),
        Delimiter = parsed.GetValue(_delimiter),
    };
}
