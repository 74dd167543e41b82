namespace Tripoint.Recordings.Intervals;

/// <summary>A unit in which intervals or beat times are written.</summary>
internal sealed record IntervalUnit(string Name, double Seconds)
{
    /// <summary>Bluetooth's own.</summary>
    public static readonly IntervalUnit Ticks = new("1/1024 s", 1.0 / 1024);
    public static readonly IntervalUnit Milliseconds = new("ms", 1e-3);

    private static readonly IntervalUnit[] Decimal = [new("s", 1), Milliseconds, new("µs", 1e-6), new("ns", 1e-9)];

    public static IntervalUnit? Named(string? name) => name == "ticks" ? Ticks : Array.Find(Decimal, unit => unit.Name == name);

    /// <summary>What fills the unused places of a packet: nothing, or the largest 16-bit value in any unit.</summary>
    public static bool IsPadding(double value) => value is 0 or -1 or 65_535 or 65.535;

    /// <summary>The unit in which the values are those of a heart, from 24 to 250 bpm, if there is one.</summary>
    public static IntervalUnit? OfValues(double[] values, int leastValues = 5)
    {
        double[] real = Array.FindAll(values, value => double.IsFinite(value) && !IsPadding(value));
        double usual = real.Percentile(50) ?? 0;

        // Whole seconds are a count or a code.
        return real.Length >= leastValues && !Array.TrueForAll(real, value => double.IsInteger(value) && value < 10)
            && real.Count(value => value / usual is > 0.2 and < 5) * 100 >= real.Length * 95
            ? Array.Find(Decimal, unit => usual * unit.Seconds is > 0.24 and < 2.5)
            : null;
    }

    /// <summary>The likeliest unit of values that the user says are intervals.</summary>
    public static IntervalUnit Nearest(double[] values) =>
        values.Where(value => value > 0 && !IsPadding(value)).Percentile(50) is double usual
            ? Decimal.MinBy(unit => Math.Abs(Math.Log(usual * unit.Seconds)))!
            : throw new InputException("it holds no interval");
}
