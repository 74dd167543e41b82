using System.Globalization;
using System.Text.RegularExpressions;

namespace Tripoint.Recordings.Matlab;

/// <summary>Lays a MATLAB file's signals out as a table, so that names, times and rates are understood as in any other.</summary>
internal static partial class MatTable
{
    private const int LeastSamples = 100;

    public static void Write(List<MatVariable> variables, TextWriter writer)
    {
        // A matrix has its samples along its longer side.
        static int Length(MatVariable variable) => variable.Rows <= 0 ? 0 : Math.Max(variable.Rows, variable.Values.Length / variable.Rows);
        List<MatVariable> signals = [.. variables.Where(variable => Length(variable) >= LeastSamples)];
        int length = signals.OrderBy(signal => !SignalNames.IsEcg(signal.Name)).ThenByDescending(Length).Select(Length).FirstOrDefault();
        List<(string Name, MatVariable Variable, int Lead)> columns = [.. signals.Where(signal => Length(signal) == length).SelectMany(signal =>
            Enumerable.Range(0, signal.Values.Length / length)
                .Select(lead => (signal.Values.Length == length ? signal.Name : $"{signal.Name}_{lead + 1}", signal, lead)))];
        Limits.CheckSignals(columns.Count);
        if (columns.Count == 0)
        {
            throw new InputException($"it is a MATLAB file with no numeric array of {LeastSamples} values or more");
        }

        if (variables.Find(variable => variable.Values.Length == 1 && RateName().IsMatch(variable.Name)) is MatVariable rate)
        {
            writer.WriteLine(FormattableString.Invariant($"Sampling rate: {rate.Values[0]:0.######} Hz"));
        }

        writer.WriteLine(string.Join(';', columns.Select(column => column.Name)));
        for (int i = 0; i < length; i++)
        {
            // With an exponent, no number can be taken for one with grouped thousands.
            writer.WriteLine(string.Join(';', columns.Select(column => column.Variable
                .Values[column.Variable.Rows == length ? column.Lead * length + i : i * column.Variable.Rows + column.Lead]
                .ToString("e15", CultureInfo.InvariantCulture))));
        }
    }

    [GeneratedRegex(@"^(fs|sf|sr|srate|sfreq|freq|rate|sampl\w*(rate|freq\w*))$", RegexOptions.IgnoreCase)]
    private static partial Regex RateName();
}
