using System.Globalization;
using System.Text.RegularExpressions;

namespace Tripoint.Recordings.Packed;

/// <summary>Lays out one of a file's arrays as a table, under its own rate, with the others that share that rate and its length.</summary>
internal static partial class ArrayTable
{
    /// <summary>A shorter array is taken only where there is no longer one, as it is more likely a filter or a list of events.</summary>
    private const int LeastSamples = 100;
    private const int LeastValues = 5;

    public static void Write(List<NamedArray> arrays, string? channel, TextWriter writer)
    {
        NamedArray main = arrays.Where(array => array is { Length: >= LeastValues, Leads: > 0 })
            .OrderBy(array => !IsAskedFor(array, channel)).ThenBy(array => array.Length < LeastSamples)
            .ThenBy(array => !SignalNames.IsEcg(Title(array))).ThenBy(array => SignalNames.IsOther(Title(array)))
            .ThenByDescending(array => array.Length)
            .FirstOrDefault() ?? throw new InputException($"it holds no numeric array of {LeastValues} values or more");
        double? rateHz = RateOf(main, arrays);
        List<NamedArray> shown = arrays.FindAll(array => array.Length == main.Length && RateOf(array, arrays) == rateHz);
        Limits.CheckSignals(shown.Sum(array => (long)array.Leads));
        List<(NamedArray Array, int Lead)> columns = [.. shown.SelectMany(array => Enumerable.Range(0, array.Leads).Select(lead => (array, lead)))];
        writer.Write(rateHz is null ? "" : FormattableString.Invariant($"Sampling rate: {rateHz:0.######} Hz\n"));
        writer.WriteLine(string.Join(';', columns.Select(column => Title(column.Array, column.Lead))));
        for (int i = 0; i < main.Length; i++)
        {
            writer.WriteLine(string.Join(';', columns.Select(column => Text(column.Array.At(column.Lead, i)))));
        }
    }

    /// <summary>With an exponent, no number can be taken for one with grouped thousands.</summary>
    public static string Text(double value) =>
        value.ToString(double.IsInteger(value) && Math.Abs(value) < 1e15 ? "0" : "e15", CultureInfo.InvariantCulture);

    private static bool IsAskedFor(NamedArray array, string? channel) => channel is not null
        && Enumerable.Range(0, Math.Min(array.Leads, Limits.Signals)).Any(lead => SignalChooser.Names(channel, -1, Title(array, lead)));

    /// <summary>A name such as "data" says nothing, so the structure's is added.</summary>
    private static string Title(NamedArray array, int lead = 0) =>
        (array.Leads > 1 && array.Name.Length > 0 ? $"{array.Name}_{lead + 1}" : array.Name)
        + (array.Parent.Length > 0 && PlainName().IsMatch(array.Name) ? $" ({array.Parent})" : "");

    /// <summary>The rate nearest to it in the file's tree. Among several there, the one that has its name, or else the one that has none.</summary>
    private static double? RateOf(NamedArray signal, List<NamedArray> arrays)
    {
        static string Owner(NamedArray rate) => RateName().Match(rate.Name).Groups["owner"].Value;
        bool Holds(string parent) => parent.Length == 0 || $"{signal.Parent}.".StartsWith($"{parent}.", StringComparison.Ordinal);
        bool IsOwn(NamedArray rate) => $"{signal.Parent}.{signal.Name}".Contains(Owner(rate), StringComparison.OrdinalIgnoreCase);
        List<NamedArray> rates = arrays.FindAll(array => array.Values.Length == 1 && RateName().IsMatch(array.Name) && IsOwn(array));

        // A structure of settings, such as "header", holds no signal of its own, and so speaks for all.
        bool IsSetting(NamedArray rate) => !arrays.Exists(other => other.Parent == rate.Parent && other.Length >= LeastSamples);
        NamedArray? nearest = rates.Where(rate => Holds(rate.Parent)).MaxBy(rate => (rate.Parent.Length, Owner(rate).Length));
        return (nearest ?? (rates is [NamedArray only] && IsSetting(only) ? only : null))?.Values[0];
    }

    [GeneratedRegex(
        @"^((?<owner>[a-z0-9]+?)_?)??(fs|srate|sfreq|sampl\w*?(rate|freq(uency)?))(_?hz)?(_?(?<owner>[a-z0-9]+))??$"
        + @"|^((?<owner>\w+)_)?(sf|sr|freq|rate)$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex RateName();

    [GeneratedRegex(@"^(data|sig(nal)?s?|val(ue)?s?|samples|raw|wave(form)?|[vxy])$", RegexOptions.IgnoreCase)]
    private static partial Regex PlainName();
}
