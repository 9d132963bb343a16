using LvvSim.Targets.Native;
using LvvSim.Worker;

if (args is not [var app, var outputPath, var pixelsPath, var runnerFolder])
{
    Console.Error.WriteLine("This program is started by LvvSim to hold an app; use lvvsim instead.");
    return 2;
}

// The app runs on the main thread: it has the largest stack, and signals go to it first.
var (channel, log) = WorkerSetup.Isolate(outputPath);
using var pixels = new SharedPixels(pixelsPath);

// Both sides have it open, and a runner that is killed must not leave it behind.
if (!OperatingSystem.IsWindows())
    File.Delete(pixelsPath);
using var server = new AppServer(app, runnerFolder, channel, pixels, log);
server.Run();
return 0;
