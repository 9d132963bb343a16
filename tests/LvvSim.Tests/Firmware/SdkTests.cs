namespace LvvSim.Tests.Firmware;

/// <summary>The scenes of tests/apps/sdk, whose expected values are those of the real SDKs.</summary>
public sealed class SdkTests
{
    [Theory]
    [InlineData("posix")]
    [InlineData("freertos")]
    [InlineData("esp-idf")]
    [InlineData("esp-idf-4")]
    [InlineData("arduino")]
    [InlineData("posix_32", Traits = [SlowAttribute.Name, SlowAttribute.Value])]
    [InlineData("posix_32_narrow", Traits = [SlowAttribute.Name, SlowAttribute.Value])]
    [InlineData("freertos_32", Traits = [SlowAttribute.Name, SlowAttribute.Value])]
    [InlineData("esp-idf_32", Traits = [SlowAttribute.Name, SlowAttribute.Value])]
    [InlineData("esp-idf-4_32", Traits = [SlowAttribute.Name, SlowAttribute.Value])]
    [InlineData("arduino_32", Traits = [SlowAttribute.Name, SlowAttribute.Value])]
    public void Its_layer_does_what_the_real_one_does(string sdk)
    {
        var program = $"scenes_{sdk}";
        Child.Run(Repo.Root, Path.Combine(TestApps.Usual.Build(program), program)).Expect(0, "passed, 0 failed");
    }
}
