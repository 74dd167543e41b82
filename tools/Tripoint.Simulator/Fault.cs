using System.Globalization;
using System.Text.RegularExpressions;
using Tripoint.Recordings;

namespace Tripoint.Simulator;

internal enum FaultKind
{
    LeadOff,

    /// <summary>Managed code does not run. Interrupts do.</summary>
    Stall,

    /// <summary>What the chip sends arrives shifted by a bit, then as all 00, then as all FF: a third of the time each.</summary>
    SpiGarbage,

    /// <summary>The chip is held in reset, as in a brown-out, and comes back with its default registers.</summary>
    ChipReset,
    Disconnect,

    /// <summary>The chip is unplugged. From second 0, it is missing at boot.</summary>
    ChipAbsent,
    NotifyFail,

    /// <summary>Every read of samples throws.</summary>
    Exception,

    /// <summary>One wild sample in a valid frame, at the start.</summary>
    Spike,

    /// <summary>One frame in a hundred, at random, is invalid.</summary>
    BadFrames,

    /// <summary>A central that tries to connect fails in set-up, which stops the advertising without a word.</summary>
    ConnectFail,
}

/// <summary>Something that goes wrong for a while, timed from the recording's first sample.</summary>
internal sealed partial record Fault(FaultKind Kind, double StartS, double Seconds)
{
    private const double LongestS = 1e7;

    public static IEnumerable<string> KindNames => Enum.GetValues<FaultKind>().Select(NameOf);

    public double EndS => StartS + Seconds;

    public static string NameOf(FaultKind kind) => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(kind.ToString());

    public static FaultKind ParseKind(string name) =>
        Enum.GetValues<FaultKind>().Cast<FaultKind?>()
            .FirstOrDefault(kind => NameOf(kind!.Value).Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"there is no fault '{name}'; choose from {string.Join(", ", KindNames)}");

    public static Fault Parse(string text)
    {
        Match match = Syntax().Match(text);
        double Part(int group) => double.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture);

        return match.Success && Part(2) + Part(3) <= LongestS
            ? new Fault(ParseKind(match.Groups[1].Value), Part(2), Part(3))
            : throw new InputException(
                $"the fault '{text}' is not KIND@START+SECONDS, such as lead-off@10+2.5, with an end under {LongestS:F0} s");
    }

    [GeneratedRegex(@"^([^@]+)@([0-9]*\.?[0-9]+)\+([0-9]*\.?[0-9]+)$")]
    private static partial Regex Syntax();
}
