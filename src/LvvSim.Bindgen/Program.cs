using LvvSim.Bindgen;

if (args is not ["host-abi", var header])
{
    Console.Error.WriteLine("usage: LvvSim.Bindgen host-abi HEADER");
    return 2;
}

try
{
    Console.Out.Write(HostAbiEmitter.Emit(header));
    return 0;
}
catch (InvalidDataException error)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}
