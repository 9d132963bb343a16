using LvvSim.Driving;
using LvvSim.Support;

namespace LvvSim;

/// <summary>LVGL's symbols, for locators and assertions.</summary>
public static class LvSymbol
{
    /// <summary>The text of a symbol such as "OK" or "LV_SYMBOL_WIFI".</summary>
    public static string Named(string name) =>
        SymbolNames.Find(name)
        ?? throw new ArgumentException(
            $"LVGL has no symbol {Words.Quote(name)}; it has {string.Join(", ", SymbolNames.All.Keys)}"
        );
}
