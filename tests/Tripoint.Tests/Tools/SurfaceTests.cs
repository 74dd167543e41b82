using System.Text.RegularExpressions;
using Mono.Cecil;

namespace Tripoint.Tests.Tools;

/// <summary>The table of tools in docs/development.md says which of each one's classes the others may touch.</summary>
public class SurfaceTests
{
    [Fact]
    public void The_tools_touch_exactly_the_classes_that_the_manual_lists()
    {
        Dictionary<string, string[]> listed = Regex
            .Matches(File.ReadAllText(Repository.PathOf("docs/development.md")), @"^\| \*\*(\w+)\*\* \|[^|]*\|([^|]*)\|", RegexOptions.Multiline)
            .ToDictionary(row => $"Tripoint.{row.Groups[1].Value}", row =>
                Regex.Matches(row.Groups[2].Value, @"\w+").Select(name => name.Value).ToArray());
        Assert.Equal(Directory.GetDirectories(Repository.PathOf("tools"), "Tripoint.*").Select(Path.GetFileName).Order(), listed.Keys.Order());

        static IEnumerable<TypeReference> ReferencesOf(string tool)
        {
            string configuration = new DirectoryInfo(AppContext.BaseDirectory).Name;
            string built = $"artifacts/bin/{tool}/{configuration}/{(tool == "Tripoint.Cli" ? "tripoint" : tool)}.dll";
            using var module = ModuleDefinition.ReadModule(Repository.PathOf(built));
            return [.. module.GetTypeReferences()];
        }

        ILookup<string, string> touched = listed.Keys.SelectMany(ReferencesOf).Where(type => !type.IsNested)
            .ToLookup(type => type.Scope.Name, type => type.Name);
        Assert.All(listed, tool => Assert.True(
            tool.Value.ToHashSet().SetEquals(touched[tool.Key]),
            $"{tool.Key} is used by way of: {string.Join(", ", touched[tool.Key].Distinct().Order())}"));
    }
}
