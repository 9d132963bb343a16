namespace LvvSim;

/// <summary>The calls of <see cref="Ui"/> that <see cref="UiOptions.World"/> may make before the firmware boots.</summary>
/// <remarks>Only LvvSim implements it, and it gains members with the devices that LvvSim models.</remarks>
public interface IWorld
{
    /// <inheritdoc cref="Ui.Profile"/>
    string? Profile { get; }

    /// <inheritdoc cref="Ui.Fake"/>
    Fake Fake(string name);

    /// <summary>A variable, which can only be set before the boot. Constructors run later.</summary>
    Symbol Symbol(string path);
}
