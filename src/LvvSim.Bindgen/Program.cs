using LvvSim.Bindgen;

try
{
    switch (args)
    {
        case ["host-abi", var header]:
            Console.Out.Write(HostAbiEmitter.Emit(header));
            return 0;
        case ["bind", var output, var name, .. var rest] when Array.IndexOf(rest, "--") is > 0 and var split:
            Console.WriteLine(Bindings.Generate(Path.GetFullPath(output), name, rest[..split], rest[(split + 1)..]));
            return 0;
        default:
            Console.Error.WriteLine(
                "usage: lvvsim-bindgen bind OUTPUT CLASS HEADER... -- COMPILER-FLAG...\nCMake's lvvsim_add_bindings runs it for you."
            );
            return 2;
    }
}
catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}
