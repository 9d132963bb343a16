using LvvSim.Worker;

if (args is not [var app, var outputPath])
{
    Console.Error.WriteLine("This program is started by LvvSim to hold an app; use lvvsim instead.");
    return 2;
}

// The app runs on the main thread: it has the largest stack, and signals go to it first.
var (channel, log) = WorkerSetup.Isolate(outputPath);
using var server = new AppServer(app, channel, log);
server.Run();
return 0;
