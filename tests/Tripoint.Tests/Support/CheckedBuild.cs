using System.Reflection;
using System.Runtime.Loader;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Tripoint.Tests.Support;

/// <summary>A copy of the firmware in which every sum, difference, product and narrowing throws on overflow.</summary>
internal sealed class CheckedBuild : AssemblyLoadContext
{
    private static readonly CheckedBuild Instance = new();

    private static readonly Dictionary<Code, OpCode> Checked = new()
    {
        [Code.Add] = OpCodes.Add_Ovf,
        [Code.Sub] = OpCodes.Sub_Ovf,
        [Code.Mul] = OpCodes.Mul_Ovf,
        [Code.Conv_I4] = OpCodes.Conv_Ovf_I4,
    };

    public static void Run(Func<int[], int> method, int[] input) =>
        Instance.LoadFromAssemblyPath(method.Method.Module.Assembly.Location).ManifestModule
        .ResolveMethod(method.Method.MetadataToken)!.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [input], null);

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        if (assemblyName.Name is "Tripoint.Analysis" or "Tripoint.Recordings" or "Tripoint.Simulator")
        {
            return LoadFromAssemblyPath(Path.Combine(AppContext.BaseDirectory, assemblyName.Name + ".dll"));
        }

        if (assemblyName.Name is not ("Tripoint.Detection" or "Tripoint.Monitor"))
        {
            return null;
        }

        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        using var module = ModuleDefinition.ReadModule(
            Path.Combine(AppContext.BaseDirectory, assemblyName.Name + ".dll"), new ReaderParameters { AssemblyResolver = resolver });
        foreach (Instruction instruction in module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody)
            .SelectMany(method => method.Body.Instructions))
        {
            instruction.OpCode = Checked.GetValueOrDefault(instruction.OpCode.Code, instruction.OpCode);
        }

        using var image = new MemoryStream();
        module.Write(image);
        image.Position = 0;
        return LoadFromStream(image);
    }
}
