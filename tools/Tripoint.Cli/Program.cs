using System.CommandLine;
using Tripoint.Cli.Analyze;
using Tripoint.Cli.Commands;
using Tripoint.Recordings;

namespace Tripoint.Cli;

internal static class Program
{
    private const int BadInput = 1;
    private const int BadUsage = 2;

    public static int Main(string[] args)
    {
        if (args is ["analyze", ..])
        {
            Rehearsal.Start();
        }

        // Run flushes it. Disposing would flush again, and throw again if the disk is full.
        return Run(args, new StreamWriter(Console.OpenStandardOutput(), bufferSize: 16_384), Console.Error);
    }

    public static int Run(string[] args, TextWriter output, TextWriter error)
    {
        var terminal = new Terminal(output, error);
        RootCommand root = new("Tripoint: heart rate from a noisy ECG. Runs the sensor's firmware on recordings. Not a medical device.")
        {
            SimulateCommand.CreateDemo(terminal),
            DetectCommand.Create(terminal),
            SimulateCommand.Create(terminal),
            AnalyzeCommand.Create(terminal),
            ConvertCommand.Create(terminal),
            ScoreCommand.Create(terminal),
            CompareCommand.Create(terminal),
            LiveCommand.Create(terminal),
        };

        args = args.Length == 0 ? ["--help"] : args;
        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            if ((Usage.FindMistake(root, args) ?? (parsed.Errors is [.., var last] ? last.Message : null)) is string mistake)
            {
                throw new UsageException(mistake);
            }

            try
            {
                return parsed.Invoke(new InvocationConfiguration { Output = output, Error = error, EnableDefaultExceptionHandler = false });
            }
            finally
            {
                terminal.EndProgress();
                output.Flush();
            }
        }
        catch (UsageException problem)
        {
            terminal.Fail($"{problem.Message} See tripoint --help.");
            return BadUsage;
        }
        catch (Exception problem) when (problem is InputException or IOException or UnauthorizedAccessException)
        {
            terminal.Fail(problem.Message);
            return BadInput;
        }
        catch (Exception problem) when (problem.GetBaseException() is OutOfMemoryException)
        {
            terminal.Fail("there is not enough memory for a recording this long; split it, or use detect, which streams");
            return BadInput;
        }
    }
}
