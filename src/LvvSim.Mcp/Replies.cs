using ModelContextProtocol.Protocol;

namespace LvvSim.Mcp;

internal static class Replies
{
    public static CallToolResult Text(string text, bool isError = false) =>
        new() { Content = [new TextContentBlock { Text = text }], IsError = isError };

    public static CallToolResult Picture(byte[] png) =>
        new() { Content = [ImageContentBlock.FromBytes(png, "image/png")] };
}
