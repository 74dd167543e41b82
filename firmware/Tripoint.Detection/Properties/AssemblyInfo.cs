using System.Reflection;
using System.Runtime.CompilerServices;

[assembly: AssemblyVersion("0.3.0.0")]
[assembly: InternalsVisibleTo("Tripoint.Monitor")]
