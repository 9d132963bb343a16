using LvvSim.Running.Authoring;

namespace LvvSim.Server.Live;

/// <summary>What a target's recordings leave behind. It outlives the app, so that no restart or run loses one.</summary>
internal sealed class RecordingShelf(string referenceFolder)
{
    public RecordedPictures Pictures { get; } = new(referenceFolder);

    /// <summary>The recording in progress, or else the last.</summary>
    public RecordingNews? Latest { get; set; }
}
