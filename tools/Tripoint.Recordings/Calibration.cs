namespace Tripoint.Recordings;

/// <summary>How a signal's values become millivolts within the converter's range.</summary>
/// <param name="Offset">Subtracted first, in the signal's own units.</param>
/// <param name="Scale">Millivolts in one of the signal's units.</param>
/// <param name="IsTrueScale">False where the units are unknown and the size is only nominal.</param>
/// <param name="Description">The units, for the user.</param>
internal sealed record Calibration(double Offset, double Scale, bool IsTrueScale, string Description)
{
    private const double PreviewSeconds = 600;
    private const double WindowSeconds = 2;
    private const double LargestEcgMv = 50;
    private const double SmallestEcgMv = 0.005;
    private const double LargestOffsetMv = 350;

    /// <summary>Two seconds of a chest lead span more than this, and two seconds from the head less.</summary>
    private const double FaintMv = 0.2;

    /// <summary>Whether the signal is as small as one from the head, or may be, because its true size is not known.</summary>
    public bool MayBeFaint { get; private init; }

    /// <summary>Millivolts in one of the named unit, if it is a voltage.</summary>
    public static double? MillivoltsIn(string units) => units.Trim().ToLowerInvariant().TrimEnd('s') switch
    {
        "v" or "volt" => 1000,
        "mv" or "millivolt" => 1,
        "uv" or "µv" or "μv" or "microvolt" => 0.001,
        "nv" or "nanovolt" => 1e-6,
        _ => null,
    };

    /// <summary>Checks the stated units against the size of the first ten minutes, or infers a scale from it.</summary>
    public static Calibration Find(IEnumerable<double> signal, double rateHz, string units, Action<string> warn)
    {
        (List<double> middles, List<double> spans) = Survey(signal, (int)(WindowSeconds * rateHz), (int)(PreviewSeconds * rateHz));
        if (middles.Count == 0)
        {
            throw new InputException("the signal holds no samples");
        }

        spans = spans.Count > 0 ? spans : [0];
        spans.Sort();
        middles.Sort();
        double typical = spans[spans.Count / 2];
        (double scale, bool isTrue, string description) = MillivoltsIn(units) is double stated
            ? Check(stated, units, typical, spans[^1], warn)
            : Infer(spans[spans.Count * 3 / 4]);
        double middle = middles[middles.Count / 2];
        return double.IsFinite(middle * scale) && scale > 0
            ? new Calibration(Math.Abs(middle * scale) > LargestOffsetMv ? middle : 0, scale, isTrue, description)
            { MayBeFaint = typical > 0 && (!isTrue || typical * scale < FaintMv) }
            : throw new InputException("its values are too large or too small to be an ECG");
    }

    public double ToMillivolts(double value) => (value - Offset) * Scale;

    /// <summary>The mean of each window, and the range of each that is not flat.</summary>
    private static (List<double> Middles, List<double> Spans) Survey(IEnumerable<double> signal, int windowLength, int length)
    {
        (List<double> middles, List<double> spans) = ([], []);
        using IEnumerator<double> values = signal.GetEnumerator();
        for (int count = windowLength; count == windowLength && length > 0; length -= count)
        {
            (double sum, double low, double high) = (0, double.MaxValue, double.MinValue);
            for (count = 0; count < Math.Min(windowLength, length) && values.MoveNext();)
            {
                double value = values.Current;
                (sum, low, high, count) = double.IsFinite(value)
                    ? (sum + value, Math.Min(low, value), Math.Max(high, value), count + 1)
                    : (sum, low, high, count);
            }

            middles.AddRange(count > 0 ? [sum / count] : []);
            spans.AddRange(high > low ? [high - low] : []);
        }

        return (middles, spans);
    }

    private static (double, bool, string) Check(double scale, string units, double typical, double largest, Action<string> warn)
    {
        double size = typical * scale;
        if (typical == 0 || (size <= LargestEcgMv && largest * scale >= SmallestEcgMv))
        {
            return (scale, true, units);
        }

        (double inferred, _, _) = Infer(typical);
        double thousandfold = size > LargestEcgMv ? scale / 1000 : scale * 1000;
        bool isPrefixSlip = typical * thousandfold is >= SmallestEcgMv and <= LargestEcgMv;
        string slipCure = size > LargestEcgMv ? "divided by 1000" : "multiplied by 1000";
        string cure = isPrefixSlip ? slipCure : "rescaled";
        string span = size > LargestEcgMv ? $"{size:0} mV" : $"{1000 * size:0.###} uV";
        warn($"the units, {units}, cannot be right: beats would span {span}, so the values are {cure}");
        return (isPrefixSlip ? thousandfold : inferred, false, $"{units}, {cure}");
    }

    private static (double, bool, string) Infer(double typical) => typical switch
    {
        0 or (>= 0.02 and < 20) => (1, false, "no units given, taken as mV"),
        >= 0.00002 and < 0.02 => (1000, false, "no units given, taken as V"),
        _ => (1 / typical, false, "no units given, taken as raw counts"),
    };
}
