namespace Tripoint.Simulator.Chip;

/// <summary>With a lead off, the input does not jump to the rail: the lead-off current charges the board's capacitor.</summary>
internal sealed class OpenInput
{
    private const double Nanofarads = 2.2;

    /// <summary>From the middle of a 3.3 V supply to the comparator's 95 %.</summary>
    private const double TripMv = 1485;
    private const double SupplyMv = 3300;

    private double _skinMv;
    private double _driftMv;
    private long _lastUs;

    public bool HasTripped => _driftMv >= TripMv;

    /// <summary>Starts from no charge, as the current comes on.</summary>
    public void Discharge(long nowUs) => (_driftMv, _lastUs) = (0, nowUs);

    /// <summary>The voltage at the input now, where that on the skin is NaN while a lead is off.</summary>
    public double Millivolts(double skinMv, double nanoamps, long nowUs)
    {
        double chargeMv = nanoamps / Nanofarads * (nowUs - _lastUs) / 1000;
        _lastUs = nowUs;
        (_skinMv, _driftMv) = double.IsNaN(skinMv) ? (_skinMv, Math.Min(SupplyMv, _driftMv + chargeMv)) : (skinMv, 0);
        return _skinMv + _driftMv;
    }
}
