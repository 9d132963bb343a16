using Xunit.v3;

namespace LvvSim.Tests.Support;

/// <summary>Leaves a test or a class to `./run-tests all`.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class SlowAttribute : Attribute, ITraitAttribute
{
    public IReadOnlyCollection<KeyValuePair<string, string>> GetTraits() => [new("Group", "Slow")];
}
