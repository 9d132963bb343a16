using LvvSim.Support;

namespace LvvSim.Targets;

/// <summary>What the device has of each kind of memory, in bytes. Null sets no limit.</summary>
/// <param name="Dma">A part of <paramref name="Internal"/>.</param>
/// <param name="FreeRtos">The heap of a FreeRTOS that is not ESP-IDF's, in place of configTOTAL_HEAP_SIZE.</param>
internal sealed record MemoryBudgets(int? Internal = null, int? Dma = null, int? Psram = null, int? FreeRtos = null)
{
    public static MemoryBudgets None { get; } = new();

    /// <summary>These, and those of <paramref name="shared"/> that these leave out.</summary>
    public MemoryBudgets Over(MemoryBudgets shared) =>
        new(Internal ?? shared.Internal, Dma ?? shared.Dma, Psram ?? shared.Psram, FreeRtos ?? shared.FreeRtos);

    /// <summary>Adds them to the request `settings`.</summary>
    public void AddTo(JsonFields settings) =>
        settings
            .With("memory_internal", Internal)
            .With("memory_dma", Dma)
            .With("memory_psram", Psram)
            .With("memory_freertos", FreeRtos);

    /// <summary>Why an app cannot keep to them, or null.</summary>
    public string? UnhonouredBy(TargetInfo info, string path) =>
        this == None || info.CountsMemory
            ? null
            : $"[memory] cannot apply: {path} is built without LvvSim's platform, or by an earlier release";
}
