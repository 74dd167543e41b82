namespace Tripoint.Fit;

internal static class RandomExtensions
{
    public static double Between(this Random random, double low, double high) => low + (high - low) * random.NextDouble();

    /// <summary>Where to cut a signal that is played at this speed, and the length that it has room for.</summary>
    public static (int Start, int Length) CutOf(this Random random, int[] signal, int length, double speed)
    {
        length = Math.Min(length, (int)(signal.Length / speed));
        return (random.Next(Math.Max(1, signal.Length - (int)(length * speed))), length);
    }
}
