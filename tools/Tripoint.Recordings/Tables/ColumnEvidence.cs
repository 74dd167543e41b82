namespace Tripoint.Recordings.Tables;

/// <summary>What a column's first values say about it, by how each follows the last.</summary>
internal static class ColumnEvidence
{
    public static double[] Steps(this Column column) =>
        [.. column.Values.Zip(column.Values.Skip(1), (first, next) => next - first).Where(double.IsFinite)];

    /// <summary>Whether a column all but never falls. One that counts from 0 to 255 and again does not.</summary>
    public static bool Rises(this Column column)
    {
        (int rises, int falls, double last) = (0, 0, double.NaN);
        foreach (double value in column.Values)
        {
            (rises, falls) = (rises + (value > last ? 1 : 0), falls + (value < last ? 1 : 0));
            last = double.IsNaN(value) ? last : value;
        }

        bool isNamed = TimeColumn.IsNamedLikeOne(column);
        return isNamed ? rises > 8 * falls || (rises > 0 && falls == 0) : rises * 2 > column.Values.Length && falls * 20 <= rises;
    }

    /// <summary>A sampling clock or a counter keeps its step, but for rounding and gaps. No heart does.</summary>
    public static bool IsEven(this Column column) =>
        column.Steps() is var steps && steps.Percentile(85) - steps.Percentile(15) <= 0.002 * steps.Percentile(50);

    /// <summary>Beside the samples of an ECG, a heart rate stands still for many rows.</summary>
    public static bool ChangesOften(this Column column) => column.Steps().Count(step => step != 0) * 10 > column.Values.Length;
}
