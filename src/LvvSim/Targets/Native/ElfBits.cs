using System.Globalization;

namespace LvvSim.Targets.Native;

/// <summary>Tells 32-bit code from 64-bit code. FindLVGL.cmake does the same.</summary>
internal static class ElfBits
{
    private const int MemberHeaderSize = 60;

    /// <summary>32 or 64 for an ELF file, or for an archive whose first member is one. Null for any other file.</summary>
    public static int? Of(string path)
    {
        using var file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
        Span<byte> header = stackalloc byte[MemberHeaderSize];
        RandomAccess.Read(file, header, 0);
        if (!header.StartsWith("!<arch>\n"u8))
            return Of(header);

        long offset = "!<arch>\n".Length;
        while (RandomAccess.Read(file, header, offset) == MemberHeaderSize)
        {
            offset += MemberHeaderSize;
            // The tables of symbols and of long names come first.
            var isTable = header.StartsWith("/ "u8) || header.StartsWith("//"u8) || header.StartsWith("/SYM64/"u8);
            if (!isTable || !long.TryParse(header[48..58], CultureInfo.InvariantCulture, out var size) || size < 0)
                break;
            offset += size + (size & 1);
        }

        return RandomAccess.Read(file, header, offset) == MemberHeaderSize ? Of(header) : null;
    }

    private static int? Of(ReadOnlySpan<byte> header) => header.StartsWith("\u007fELF"u8) ? 32 * header[4] : null;
}
