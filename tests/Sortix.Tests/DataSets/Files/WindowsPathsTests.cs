using Sortix.DataSets.Files.Windows;
using Sortix.Messages;

namespace Sortix.Tests.DataSets.Files;

public sealed class WindowsPathsTests
{
    [Theory]
    [InlineData("NUL", @"\\.\NUL")]
    [InlineData("nul:", @"\\.\NUL")]
    [InlineData("/dev/null", @"\\.\NUL")]
    [InlineData("com1", @"\\.\COM1")]
    [InlineData("//./pipe/feed", @"\\.\pipe\feed")]
    [InlineData("nul.txt", null)]
    [InlineData(@"cat\NUL", null)]
    [InlineData("COMX", null)]
    [InlineData(@"\\.\C:\in", null)]
    public void Only_a_name_that_stands_alone_is_a_device(string path, string? device) => WindowsPaths.Device(path).Should().Be(device);

    [Theory]
    [InlineData("in", @"\\?\C:\here\in")]
    [InlineData("nul.txt", @"\\?\C:\here\nul.txt")]
    [InlineData("cat/AUX.DATA", @"\\?\C:\here\cat\AUX.DATA")]
    [InlineData(@"D:\cat\A.LIB\CON\", @"\\?\D:\cat\A.LIB\CON")]
    [InlineData(@"D:\cat\prn.", @"\\?\D:\cat\prn")]
    [InlineData(@"\\host\share\LPT1.X", @"\\?\UNC\host\share\LPT1.X")]
    [InlineData(@"\\?\UNC\host\share\in", @"\\?\UNC\host\share\in")]
    [InlineData(@"\\?\D:\NUL", @"\\?\D:\NUL")]
    public void Any_other_is_a_file(string path, string literal) => WindowsPaths.Literal(path, AsWindows10).Should().Be(literal);

    [Theory]
    [InlineData("log.12:30")]
    [InlineData(@"C:\in*")]
    [InlineData("")]
    public void A_name_that_would_be_a_stream_or_a_pattern_is_refused(string path) =>
        FluentActions.Invoking(() => WindowsPaths.Literal(path, AsWindows10)).Should().Throw<FileException>();

    private static string AsWindows10(string path)
    {
        var parts = path.Split('/', '\\');
        var full = string.Join('\\', path is ['\\', ..] or [_, ':', ..] ? parts : ["C:", "here", .. parts]);
        return WindowsPaths.Device(parts[^1].Split('.')[0]) ?? full;
    }
}
