using System.Reflection;

[assembly: AssemblyVersion("0.2.0.0")]
[assembly: AssemblyNativeVersion("1.0.0.0")]
