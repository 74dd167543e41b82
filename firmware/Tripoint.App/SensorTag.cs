namespace Tripoint.App
{
    /// <summary>What tells this sensor from the next. <c>dotnet build eng/image</c> replaces this file with one that has a tag.</summary>
    internal static class SensorTag
    {
        public const string Suffix = "";
    }
}
