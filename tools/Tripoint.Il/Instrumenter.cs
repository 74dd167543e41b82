using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace Tripoint.Il;

/// <summary>Rewrites an assembly so that every basic block adds its length to <see cref="InstructionCounter"/>.</summary>
internal static class Instrumenter
{
    /// <summary>Returns the new image, and appends its classes to <paramref name="classNames"/>.</summary>
    public static byte[] Instrument(string path, List<string> classNames)
    {
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(Path.GetDirectoryName(path));
        using var module = ModuleDefinition.ReadModule(path, new ReaderParameters { AssemblyResolver = resolver });
        MethodReference add = module.ImportReference(typeof(InstructionCounter).GetMethod(nameof(InstructionCounter.Add)));
        MethodReference enter = module.ImportReference(typeof(InstructionCounter).GetMethod(nameof(InstructionCounter.Enter)));
        foreach (TypeDefinition type in module.GetTypes().Where(type => type.FullName.StartsWith("Tripoint", StringComparison.Ordinal)))
        {
            classNames.Add(type.FullName);
            foreach (MethodDefinition method in type.Methods.Where(method => method.HasBody))
            {
                Instrument(method.Body, add, classNames.Count - 1);
                method.Body.Instructions.Insert(0, Instruction.Create(OpCodes.Call, enter));
            }
        }

        // The installed tool's assemblies also hold machine code, which the copy must not claim to have.
        (module.Attributes, module.Architecture) = (ModuleAttributes.ILOnly, TargetArchitecture.I386);
        using var image = new MemoryStream();
        module.Write(image);
        return image.ToArray();
    }

    private static void Instrument(MethodBody body, MethodReference add, int slot)
    {
        body.SimplifyMacros();
        List<Instruction> code = [.. body.Instructions];
        HashSet<Instruction> leaders = FindLeaders(body);
        ILProcessor il = body.GetILProcessor();
        for (int start = 0, end; start < code.Count; start = end)
        {
            end = code.FindIndex(start + 1, leaders.Contains) is >= 0 and int next ? next : code.Count;

            // The leader itself becomes the first added instruction, so branches and handlers need no mending.
            Instruction leader = code[start];
            var moved = Instruction.Create(OpCodes.Nop);
            (moved.OpCode, moved.Operand) = (leader.OpCode, leader.Operand);
            (leader.OpCode, leader.Operand) = (OpCodes.Ldc_I4, slot);
            il.InsertAfter(leader, moved);
            il.InsertAfter(leader, Instruction.Create(OpCodes.Call, add));
            il.InsertAfter(leader, Instruction.Create(OpCodes.Ldc_I4, end - start));
        }
    }

    private static HashSet<Instruction> FindLeaders(MethodBody body)
    {
        HashSet<Instruction> leaders = [.. body.ExceptionHandlers.SelectMany(handler => new[] { handler.TryStart, handler.HandlerStart })];
        foreach (Instruction instruction in body.Instructions)
        {
            leaders.UnionWith(instruction.Operand switch { Instruction target => [target], Instruction[] targets => targets, _ => [] });
            if (instruction.OpCode.FlowControl is FlowControl.Branch or FlowControl.Cond_Branch or FlowControl.Return or FlowControl.Throw)
            {
                leaders.Add(instruction.Next);
            }
        }

        return leaders;
    }
}
