using Xunit.v3;

namespace LvvSim.Tests.Support;

/// <summary>Leaves a test or a class to `./run-tests all`.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class SlowAttribute : Attribute, ITraitAttribute
{
    /// <summary>With these two, one row of a theory is left to it.</summary>
    public const string Name = "Group";
    public const string Value = "Slow";

    public IReadOnlyCollection<KeyValuePair<string, string>> GetTraits() => [new(Name, Value)];
}
