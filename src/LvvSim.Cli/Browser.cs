using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;

namespace LvvSim.Cli;

internal static class Browser
{
    public static readonly Option<bool> NoOpen = new("--no-open") { Description = "Only print where to look" };

    /// <summary>Opens a page for a person at a terminal. Where that fails, the address has been printed anyway.</summary>
    public static void Offer(ParseResult parsed, string address)
    {
        if (parsed.GetValue(NoOpen) || !Terminal.IsInteractive)
            return;
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            // No browser here.
        }
    }
}
