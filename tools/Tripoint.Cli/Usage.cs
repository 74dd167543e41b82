using System.CommandLine;

namespace Tripoint.Cli;

/// <summary>The command line itself is wrong, whatever the files hold.</summary>
internal sealed class UsageException(string message) : Exception(message);

/// <summary>Names a mistyped command or flag. The parser would take it for a file, and blame the next word.</summary>
internal static class Usage
{
    public static string? FindMistake(RootCommand root, string[] args)
    {
        Command? command = root.Subcommands.FirstOrDefault(known => known.Name == args[0]);
        if (command is null && !args[0].StartsWith('-') && !args[0].StartsWith('['))
        {
            return Unknown("command", args[0], root.Subcommands.Select(known => known.Name));
        }

        List<Option> options = [.. root.Options, .. command?.Options ?? []];
        List<string> flags = [.. options.SelectMany(option => option.Aliases.Append(option.Name))];
        string? flag = args.TakeWhile(word => word != "--").Select(word => word.Split('=', ':')[0])
            .FirstOrDefault(word => word is ['-', '-' or (>= 'a' and <= 'z'), ..] && !flags.Contains(word) && !File.Exists(word));
        return flag is null ? null : Unknown("flag", flag, options.Select(option => option.Name));
    }

    public static string Unknown(string what, string word, IEnumerable<string> known)
    {
        string nearest = known.MinBy(name => Distance(name, word.ToLowerInvariant()))!;
        return $"there is no {what} '{word}'"
            + (2 * Distance(nearest, word.ToLowerInvariant()) <= word.TrimStart('-').Length + 1 ? $"; did you mean '{nearest}'?" : ".");
    }

    /// <summary>Levenshtein's.</summary>
    private static int Distance(string left, string right)
    {
        int[] above = [.. Enumerable.Range(0, right.Length + 1)];
        foreach (char letter in left)
        {
            int[] row = new int[above.Length];
            row[0] = above[0] + 1;
            for (int i = 1; i < row.Length; i++)
            {
                row[i] = Math.Min(Math.Min(row[i - 1], above[i]) + 1, above[i - 1] + (letter == right[i - 1] ? 0 : 1));
            }

            above = row;
        }

        return above[^1];
    }
}
