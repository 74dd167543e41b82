using MathNet.Numerics;

namespace Tripoint.Recordings;

/// <summary>
/// Streams a signal from one rate to another through a Kaiser-windowed sinc, without delay.
/// A gap (NaN) keeps its place and length, and nothing rings across it.
/// </summary>
internal sealed class Resampler
{
    private const int HalfWidthPeriods = 8;
    private const double CutoffShareOfRate = 0.42;
    private const double KaiserBeta = 6;

    private readonly double _step;
    private readonly int _half;
    private readonly int _phases;
    private readonly double[][] _kernels;

    public Resampler(double fromHz, double toHz)
    {
        _step = fromHz / toHz;
        double stretch = Math.Max(1, _step);
        _half = _step == 1 ? 0 : (int)Math.Ceiling(HalfWidthPeriods * stretch);
        _phases = (int)Math.Ceiling(512 / stretch);
        _kernels = _step == 1 ? [] : [.. Enumerable.Range(0, _phases + 1).Select(phase => Kernel((double)phase / _phases, stretch))];
        LookAheadS = _half / fromHz;
    }

    /// <summary>How far past an output sample the input must reach.</summary>
    public double LookAheadS { get; }

    public IEnumerable<double> Run(IEnumerable<double> input) => _step == 1 ? input : Convert(input);

    private IEnumerable<double> Convert(IEnumerable<double> input)
    {
        int width = 2 * _half;
        double[] buffer = new double[width + 8192];
        double[] patched = new double[width];
        buffer.AsSpan().Fill(double.NaN);
        long bufferStart = -_half;
        int filled = _half;
        long total = long.MaxValue;
        using IEnumerator<double> source = input.GetEnumerator();

        for (long n = 0; ; n++)
        {
            double position = n * _step;
            long before = (long)position;
            while (before + _half >= bufferStart + filled)
            {
                if (filled == buffer.Length)
                {
                    Array.Copy(buffer, filled - width, buffer, 0, width);
                    bufferStart += filled - width;
                    filled = width;
                }

                if (total == long.MaxValue && !source.MoveNext())
                {
                    total = bufferStart + filled;
                }

                buffer[filled++] = total == long.MaxValue ? source.Current : double.NaN;
            }

            if (position > total - 1)
            {
                yield break;
            }

            yield return Interpolate(buffer.AsSpan((int)(before - bufferStart) - _half + 1, width), position - before, patched);
        }
    }

    private double Interpolate(ReadOnlySpan<double> taps, double fraction, Span<double> patched)
    {
        int nearest = fraction < 0.5 ? _half - 1 : _half;
        if (double.IsNaN(taps[nearest]))
        {
            return double.NaN;
        }

        double[] kernel = _kernels[(int)(fraction * _phases + 0.5)];
        double value = taps.Dot(kernel);
        if (!double.IsNaN(value))
        {
            return value;
        }

        // Next to a gap or an end, the last sample on this side stands in for those beyond it.
        taps.CopyTo(patched);
        int first = taps[..nearest].LastIndexOf(double.NaN) + 1;
        int length = taps[nearest..].IndexOf(double.NaN);
        patched[..first].Fill(taps[first]);
        if (length >= 0)
        {
            patched[(nearest + length)..].Fill(taps[nearest + length - 1]);
        }

        return patched.Dot(kernel);
    }

    private double[] Kernel(double fraction, double stretch)
    {
        double[] kernel = new double[2 * _half];
        for (int i = 0; i < kernel.Length; i++)
        {
            double distance = i - (_half - 1) - fraction;
            double window = SpecialFunctions.BesselI0(KaiserBeta * Math.Sqrt(Math.Max(0, 1 - distance * distance / (_half * _half))));
            kernel[i] = window * Trig.Sinc(2 * CutoffShareOfRate * distance / stretch);
        }

        // Every phase sums to exactly one, or an electrode offset would turn into ripple.
        double sum = kernel.Sum();
        return [.. kernel.Select(tap => tap / sum)];
    }
}
