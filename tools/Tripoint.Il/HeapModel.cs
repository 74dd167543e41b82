using System.Reflection;
using Mono.Cecil;

namespace Tripoint.Il;

/// <summary>What the firmware takes of a 32-bit nanoCLR's heap, by that interpreter's rules. It deals in blocks of 12 bytes.</summary>
internal static class HeapModel
{
    private const int Block = 12;
    private const int AssemblyHeaderBytes = 144;
    private const int ArrayHeaderBytes = 20;

    /// <summary>The objects that <paramref name="root"/> keeps alive, as far as they are the firmware's own.</summary>
    public static int ObjectBytes(object root) => ObjectBytes(root, new HashSet<object>(ReferenceEqualityComparer.Instance));

    /// <summary>The tables that nanoCLR builds to load these assemblies, compiled as one. Code and strings stay in flash.</summary>
    public static int TableBytes(IEnumerable<string> paths)
    {
        List<ModuleDefinition> modules = [.. paths.Select(path => ModuleDefinition.ReadModule(path, new ReaderParameters { InMemory = true }))];
        List<TypeDefinition> types = [.. modules.SelectMany(module => module.GetTypes()).Where(type => type.Name != "<Module>")];
        List<FieldDefinition> fields = [.. types.SelectMany(type => type.Fields).Where(field => !field.IsLiteral)];
        int references = 1 + modules.SelectMany(module => module.GetTypeReferences().Where(IsKept)
            .Concat(module.GetMemberReferences().Where(member => IsKept(member.DeclaringType)))).DistinctBy(reference => reference.FullName).Count();
        return WholeBlocks(AssemblyHeaderBytes + 4 * references + 8 * types.Count + 2 * fields.Count
            + 3 * types.Sum(type => type.Methods.Count) + Block * fields.Count(field => field.IsStatic));
    }

    /// <summary>Only references to the core library remain, and the metadata processor drops the compiler's attributes.</summary>
    private static bool IsKept(TypeReference type) => type.Scope.Name == "mscorlib" && !type.Name.EndsWith("Attribute", StringComparison.Ordinal);

    private static int WholeBlocks(int bytes) => (bytes + Block - 1) / Block * Block;

    private static bool IsFirmware(Type type) => type.Assembly.GetName().Name is "Tripoint.Detection" or "Tripoint.Monitor" or "Tripoint.Hal";

    private static int ObjectBytes(object? value, HashSet<object> seen)
    {
        if (value is null or ValueType || !seen.Add(value))
        {
            return 0;
        }

        return value switch
        {
            string text => Block + WholeBlocks(text.Length + 1),
            Delegate => 3 * Block,
            object[] items => WholeBlocks(ArrayHeaderBytes + Block * items.Length) + items.Sum(item => ObjectBytes(item, seen)),
            Array numbers => WholeBlocks(ArrayHeaderBytes + Buffer.ByteLength(numbers)),
            _ when IsFirmware(value.GetType()) => Block + value.GetType()
                .GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
                .Sum(field => Block + ObjectBytes(field.GetValue(value), seen)),
            _ => 0,
        };
    }
}
