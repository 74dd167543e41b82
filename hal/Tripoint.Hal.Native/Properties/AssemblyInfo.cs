using System.Reflection;

[assembly: AssemblyVersion("0.3.0.0")]
[assembly: AssemblyNativeVersion("1.0.0.0")]
