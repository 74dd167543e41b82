using Tripoint.Bench;

namespace Tripoint.Tests.Support;

/// <summary>
/// What a test may need beyond the SDK: a data set, such as "mitdb/", or a program. Without it the test skips, but in CI it fails.
/// </summary>
internal static class Needs
{
    private static readonly Lazy<Databases> Loaded = new(() => new Databases(DataFolder));

    public static string DataFolder => Path.GetFullPath(
        Environment.GetEnvironmentVariable("TRIPOINT_DATA") ?? throw new InvalidOperationException("TRIPOINT_DATA is not set."),
        Repository.Root);

    public static Databases Databases => Loaded.Value;

    public static string DataFile(string name) => Path.Combine(DataFolder, name);

    public static string? FindProgram(string name) => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
        .FirstOrDefault(File.Exists);

    public static string? ReasonToSkip(string[] needs) => Environment.GetEnvironmentVariable("CI") == "true" ? null : needs
        .Select(need => need.EndsWith('/') ? MissingData(need) : MissingProgram(need))
        .FirstOrDefault(reason => reason is not null);

    private static string? MissingProgram(string name) => FindProgram(name) is null ? $"{name} is not on the PATH." : null;

    private static string? MissingData(string set) =>
        Environment.GetEnvironmentVariable("TRIPOINT_DATA") is not null && Directory.Exists(DataFile(set))
        ? null
        : $"Set TRIPOINT_DATA to a folder that holds {set}; see docs/data.md.";
}

public sealed class NeedsFactAttribute : FactAttribute
{
    public NeedsFactAttribute(params string[] needs) => Skip = Needs.ReasonToSkip(needs);
}

public sealed class NeedsTheoryAttribute : TheoryAttribute
{
    public NeedsTheoryAttribute(params string[] needs) => Skip = Needs.ReasonToSkip(needs);
}
