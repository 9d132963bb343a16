using System.ComponentModel;
using System.Runtime.InteropServices;
using LvvSim.Targets;

namespace LvvSim;

/// <summary>A C pointer that a test can hold across an await. <c>default</c> is NULL.</summary>
/// <param name="Address">Where it points.</param>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "It is one")]
public readonly unsafe record struct Ptr<T>(nint Address)
    where T : unmanaged
{
    /// <summary>Whether it is NULL.</summary>
    public bool IsNull => Address == 0;

    /// <summary>What it points to.</summary>
    public ref T Value => ref this[0];

    /// <summary>An element of the array that it points to.</summary>
    public ref T this[int index] => ref IsNull ? ref Null() : ref ((T*)Address)[index];

    /// <summary>As C turns any pointer into void *.</summary>
    public static implicit operator nint(Ptr<T> typed) => typed.Address;

    /// <inheritdoc/>
    public override string ToString() => $"({typeof(T).Name} *)0x{Address:x}";

    private static ref T Null() => throw new InvalidOperationException($"the {typeof(T).Name} pointer is NULL");
}

/// <summary>The base of the class that LvvSim.Bindgen generates. What it allocates lives as long as the app.</summary>
public abstract unsafe class NativeBindings
{
    private readonly Driver _driver;
    private readonly ILoadedLibrary _library;
    private readonly delegate* unmanaged[Cdecl]<int, void**, int> _invoke;
    private readonly Dictionary<string, Ptr<byte>> _texts = [];
    private readonly Dictionary<Delegate, Delegate> _callbacks = [];
    private readonly List<nint> _blocks = [];

    /// <summary>Binds to the app behind <paramref name="ui"/>, which must be the one that <paramref name="fingerprint"/> was made for.</summary>
    protected NativeBindings(Ui ui, string fingerprint)
    {
        _driver = ui.Driver;
        _library = _driver.Bind();
        if (!NativeLibrary.TryGetExport(_library.Handle, "lvvsim_host_bound_" + fingerprint, out var invoke))
        {
            throw new SetupException(
                $"{_driver.Session.Target.Description} was not built with the bindings in {GetType().Name}; build it with lvvsim_add_bindings, then build the tests again"
            );
        }

        _invoke = (delegate* unmanaged[Cdecl]<int, void**, int>)invoke;
        _driver.Closed += () => _blocks.ForEach(block => NativeMemory.Free((void*)block));
    }

    /// <summary>Zeroed memory for a style, an animation or an array, which LVGL may keep.</summary>
    public Ptr<T> New<T>(int count = 1)
        where T : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        _blocks.Add((nint)NativeMemory.AllocZeroed((nuint)count, (nuint)sizeof(T)));
        return new(_blocks[^1]);
    }

    /// <summary>A text in UTF-8, which LVGL may keep.</summary>
    public Ptr<byte> Text(string? text)
    {
        if (text is null)
            return default;
        if (_texts.TryGetValue(text, out var known))
            return known;
        var bytes = System.Text.Encoding.UTF8.GetBytes(text);
        var copy = New<byte>(bytes.Length + 1);
        Marshal.Copy(bytes, 0, copy, bytes.Length);
        return _texts[text] = copy;
    }

    /// <summary>Calls a function. <paramref name="slots"/> points to the addresses of its result and its arguments.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected void Invoke(int index, string name, void** slots) =>
        _driver.Enter(
            () =>
                _library.Enter(() => _invoke(index, slots))
                    ? true
                    : throw new SetupException(
                        $"{name} is declared, but {_driver.Session.Target.Description} does not define it; check lv_conf.h"
                    ),
            nests: true
        );

    /// <summary>The same callback always gets the same address, so that LVGL can remove it again.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected nint Pin<T>(T? callback, Func<T, T> guard)
        where T : Delegate
    {
        if (callback is null)
            return 0;
        if (!_callbacks.TryGetValue(callback, out var guarded))
            _callbacks[callback] = guarded = guard(callback);
        return Marshal.GetFunctionPointerForDelegate((T)guarded);
    }

    /// <summary>Keeps what a callback threw for the call that led to it.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected void Defer(Exception thrown) => _driver.Defer(thrown);
}
