using System.Runtime.InteropServices;

namespace Tripoint.Analysis.Models;

/// <summary>The measurements that a model is given. Each filling must add the same names in the same order.</summary>
internal sealed class FeatureRow
{
    /// <summary>Stands for a measurement that could not be made. It is below every real one, so a tree can set it apart.</summary>
    private const float Unknown = -1000;

    private readonly List<string> _names = [];
    private readonly List<float> _values = [];

    /// <summary>Goes before the names that follow, where the same things are measured more than once.</summary>
    public string Group { get; set; } = "";

    public IEnumerable<string> Names => _names.Take(_values.Count);

    public ReadOnlySpan<float> Values => CollectionsMarshal.AsSpan(_values);

    public FeatureRow Clear()
    {
        _values.Clear();
        Group = "";
        return this;
    }

    public void Add(string name, double value)
    {
        if (_values.Count == _names.Count)
        {
            _names.Add(Group.Length == 0 ? name : $"{Group}: {name}");
        }

        _values.Add(double.IsFinite(value) ? (float)value : Unknown);
    }
}
