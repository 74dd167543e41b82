using System.Reflection;
using System.Text.RegularExpressions;
using Tripoint.Detection;
using Tripoint.Monitor;
using Tripoint.Simulator.Signals;

namespace Tripoint.Tests;

public class DocsTests
{
    private static IEnumerable<string> Pages => Directory.EnumerateFiles(Repository.PathOf("docs"), "*.md").Append(Repository.PathOf("README.md"));

    [Fact]
    public void The_librarys_example_is_the_one_compiled_here_and_prints_beats()
    {
        Assert.Contains(
            File.ReadAllText(Repository.PathOf("docs/example/BeatPrinter.cs")), File.ReadAllText(Repository.PathOf("docs/library.md")));
        TextWriter console = Console.Out;
        using var output = new StringWriter();
        Console.SetOut(output);
        new BeatPrinter().OnSamples([.. SyntheticEcg.Steady(60, 5).Counts()]);
        Console.SetOut(console);
        Assert.Equal(5, Regex.Count(output.ToString(), @"Beat at \d?(399|400) ms, \d+ % sure"));
    }

    [Fact]
    public void Every_link_between_the_docs_leads_to_a_file() => Assert.All(
        Pages.SelectMany(page => Regex
            .Matches(File.ReadAllText(page), @"\]\((?!https:)([^)#]+)")
            .Select(link => Path.GetFullPath(link.Groups[1].Value, Path.GetDirectoryName(page)!))),
        path => Assert.True(Path.Exists(path), path));

    [Fact]
    public void Every_link_to_a_section_finds_its_heading()
    {
        static IEnumerable<string> Anchors(string page) => File.ReadLines(page).Where(line => line.StartsWith('#'))
            .Select(line => Regex.Replace(line.TrimStart('#', ' ').ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-'));
        Assert.All(Pages, page => Assert.All(Regex.Matches(File.ReadAllText(page), @"\]\((?!https:)([^)#]*)#([^)]+)"), link => Assert.Contains(
            link.Groups[2].Value, Anchors(link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value)))));
    }

    [Fact]
    public void Every_member_in_the_walk_of_one_sample_exists()
    {
        string walk = File.ReadAllText(Repository.PathOf("docs/development.md")).Split("## One sample")[1].Split("\n## ")[0];
        Type[] types = [.. typeof(Beat).Assembly.GetTypes(), .. typeof(HeartRateSensor).Assembly.GetTypes()];
        MatchCollection names = Regex.Matches(walk, @"`(\w+)\.(\w+)`");
        Assert.NotEmpty(names);
        Assert.All(names, name => Assert.Contains(
            types.Single(type => type.Name == name.Groups[1].Value).GetRuntimeMethods(), method => method.Name == name.Groups[2].Value));
    }
}
