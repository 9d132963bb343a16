namespace LvvSim.Targets;

/// <summary>Where a target is, and what is known of it before it is started.</summary>
internal abstract record TargetSource
{
    /// <summary>"app", "tcp" or "serial", for lists that people read. Code asks the other members.</summary>
    public abstract string Kind { get; }

    /// <summary>A path, a port or an address.</summary>
    public abstract string Place { get; }

    /// <summary>The file with its debug information, if one is known.</summary>
    public abstract string? SymbolFile { get; }

    /// <summary>Any number of it can run at once, and starting one disturbs nobody. There is only one of a board.</summary>
    public virtual bool HasCopies => false;

    /// <summary>A wait takes as long as it says.</summary>
    public virtual bool WaitsInRealTime => true;

    /// <summary>Begins to read what its targets will need, beside what the caller does next.</summary>
    public virtual void ReadAhead() { }

    /// <summary>The target is not started yet. Its crash cannot end this process.</summary>
    public abstract ITarget Create();

    /// <summary>As <see cref="Create"/>, but in this very process where that is possible.</summary>
    public virtual ITarget CreateInProcess() => Create();

    public abstract override string ToString();
}
