using System.CommandLine;
using Tripoint.Recordings;
using Tripoint.Recordings.Writing;

namespace Tripoint.Cli.Commands;

internal static class ConvertCommand
{
    private const string Formats = ".edf for EDF+, .hea for WFDB, or .csv";

    public static Command Create(Terminal terminal)
    {
        Command command = new("convert", "Write a recording's ECG or intervals as EDF+, WFDB or CSV, with its marks and start time.");
        var input = new FileInput(command, terminal);
        Argument<string> output = new("OUT") { Description = $"Its extension gives the format: {Formats}." };
        command.Add(output);
        command.SetAction(parsed =>
        {
            string path = Converter.Writes(parsed.GetRequiredValue(output)) ? parsed.GetRequiredValue(output)
                : throw new UsageException($"OUT must end in {Formats}.");
            using Source source = input.OpenSource(parsed);
            using Recording? recording = input.OpenUnlessList(source);
            terminal.Note($"wrote {string.Join(", ", Converter.Write(source, recording, path).Select(Path.GetFileName))}");
        });
        return command;
    }
}
