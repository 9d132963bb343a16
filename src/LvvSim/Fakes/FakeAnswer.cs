using LvvSim.Support;

namespace LvvSim.Fakes;

/// <summary>What a test or lvvsim.toml tells a fake.</summary>
/// <param name="Parameter">The pointer parameter that receives the value, from 0; null for the result.</param>
internal sealed record FakeAnswer(string Name, int? Parameter, TestValue Value);
