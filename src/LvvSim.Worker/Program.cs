using LvvSim.Support;
using LvvSim.Targets.Native;
using LvvSim.Worker;

if (args is not [var app, var outputPath, var pixelsPath])
{
    Console.Error.WriteLine("This program is started by LvvSim to hold an app; use lvvsim instead.");
    return 2;
}

// The app runs on the main thread: it has the largest stack, and signals go to it first.
var link = WorkerSetup.Isolate(outputPath);
var pixelFile = TemporaryFile.Join(pixelsPath);
using var pixels = new SharedPixels(OperatingSystem.IsWindows() ? pixelFile : pixelFile.Unlinked());
using var holder = new AppHolder(app, link, pixels);
holder.Run();
WorkerSetup.EndFamily();
return 1;
