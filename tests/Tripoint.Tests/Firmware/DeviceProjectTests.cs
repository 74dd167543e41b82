using System.Xml.Linq;
using Tripoint.Monitor.Services;

namespace Tripoint.Tests.Firmware;

/// <summary>The .nfproj files list their sources and packages by hand, and nothing in CI builds them.</summary>
public class DeviceProjectTests
{
    public static TheoryData<string> Projects => [.. new[] { "firmware", "hal", "tests" }
        .SelectMany(top => Directory.EnumerateFiles(Repository.PathOf(top), "*.nfproj", SearchOption.AllDirectories))
        .Select(path => Path.GetRelativePath(Repository.Root, path))];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_lists_every_source_in_its_folder_and_is_in_the_solution(string project)
    {
        string folder = Path.GetDirectoryName(Repository.PathOf(project))!;
        List<string> Listed(string item) =>
            [.. Elements(project, item).Select(element => Path.GetFullPath(element.Attribute("Include")!.Value.Replace('\\', '/'), folder))];

        Assert.Equal(
            Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
                .Where(path => Path.GetRelativePath(folder, path).Split('/', '\\')[0] is not ("bin" or "obj")).Order(),
            Listed("Compile").Where(path => path.StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.Ordinal)).Order());
        Assert.All([.. Listed("Compile"), .. Listed("ProjectReference")], path => Assert.True(File.Exists(path), path));
        Assert.Contains(project.Replace('/', '\\'), File.ReadAllText(Repository.PathOf("nf.sln")));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void References_match_packages_config_and_the_core_library_is_the_one_that_CI_compiles_against(string project)
    {
        List<string> packages = [.. Elements(Path.Combine(Path.GetDirectoryName(project)!, "packages.config"), "package")
            .Select(package => $"{package.Attribute("id")!.Value}.{package.Attribute("version")!.Value}")];
        Assert.Equal(packages.Order(), Elements(project, "HintPath").Select(hint => hint.Value.Split('\\')[3]).Distinct().Order());
        XElement core = Elements("Directory.Packages.props", "PackageVersion")
            .Single(package => package.Attribute("Include")!.Value == "nanoFramework.CoreLibrary");
        Assert.Contains($"nanoFramework.CoreLibrary.{core.Attribute("Version")!.Value}", packages);
    }

    [Fact]
    public void The_image_is_built_from_the_apps_own_packages() => Assert.Equal(
        Elements("firmware/Tripoint.App/packages.config", "package").Skip(1)
            .Select(package => $"{package.Attribute("id")!.Value} {package.Attribute("version")!.Value}"),
        Elements("eng/image/Image.props", "Library").Where(library => library.Attribute("Include") is not null)
            .Select(library => $"{library.Attribute("Include")!.Value} {library.Attribute("Version")!.Value}"));

    [Fact]
    public void The_firmware_reports_the_repositorys_version() =>
        Assert.Equal(DeviceInformationService.FirmwareVersion, Elements("Directory.Build.props", "Version").Single().Value);

    private static IEnumerable<XElement> Elements(string file, string name) =>
        XDocument.Load(Repository.PathOf(file)).Descendants().Where(element => element.Name.LocalName == name);
}
