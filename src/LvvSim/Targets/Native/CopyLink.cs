namespace LvvSim.Targets.Native;

/// <summary>What the copies of a started app need to answer the runner themselves: C's <c>lvs_copy_link</c>.</summary>
internal unsafe struct CopyLink
{
    /// <summary>The library's function that takes it. See lvs_copies.c.</summary>
    public const string Export = "lvvsim_host_copy_1";

    public byte* Start;
    public byte* Printed;
    public int StartSize;
    public int PrintedSize;
    public int Input;
    public int Output;
    public int Pixels;
}
