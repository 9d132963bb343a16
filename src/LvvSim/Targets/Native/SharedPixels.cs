using System.IO.MemoryMappedFiles;
using LvvSim.Support;

namespace LvvSim.Targets.Native;

/// <summary>A temporary file that a worker and its runner both map, so that a frame need not cross the pipe.</summary>
internal sealed unsafe class SharedPixels(TemporaryFile file) : IDisposable
{
    private MemoryMappedViewAccessor? _view;

    public string Path => file.Path;

    public int Descriptor => (int)file.Handle.DangerousGetHandle();

    public void Write(ReadOnlySpan<byte> pixels)
    {
        if (pixels.Length <= _view?.Capacity)
        {
            pixels.CopyTo(Map(pixels.Length));
            return;
        }

        try
        {
            // The file grows by a write: through the mapping, a full disk would be a bus error.
            RandomAccess.Write(file.Handle, pixels, 0);
            Map(pixels.Length);
        }
        catch (IOException error)
        {
            throw new SetupException($"cannot keep a frame in {System.IO.Path.GetTempPath()}: {error.Message}", error);
        }
    }

    /// <summary>Valid until the next call of either side.</summary>
    public ReadOnlySpan<byte> Read(int size) => Map(size);

    public void Dispose()
    {
        Unmap();
        file.Dispose();
    }

    private Span<byte> Map(int size)
    {
        if (_view is null || _view.Capacity < size)
        {
            Unmap();
            if (size <= 0 || size > file.Size)
                throw new IOException("the worker's frame is damaged");
            using var mapping = MemoryMappedFile.CreateFromFile(
                file.Handle,
                null,
                0,
                MemoryMappedFileAccess.ReadWrite,
                HandleInheritability.None,
                leaveOpen: true
            );
            _view = mapping.CreateViewAccessor(0, size);
        }

        return new((void*)_view.SafeMemoryMappedViewHandle.DangerousGetHandle(), size);
    }

    private void Unmap()
    {
        // The handle first, or the view would wait until its pages are on the disk.
        _view?.SafeMemoryMappedViewHandle.Dispose();
        _view?.Dispose();
        _view = null;
    }
}
