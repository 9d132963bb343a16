namespace LvvSim.Tests.Library;

/// <summary>A user's CMake project that brings LvvSim in, and runs its suite with CTest.</summary>
public sealed class CMakeProjectTests : IDisposable
{
    private const string ByFetchContent = """
        include(FetchContent)
        FetchContent_Declare(LvvSim SOURCE_DIR "${checkout}")
        FetchContent_MakeAvailable(LvvSim)
        """;

    private readonly Workspace _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(ByFetchContent)]
    [InlineData("add_subdirectory(\"${checkout}\" lvvsim)")]
    [Slow]
    public void Ctest_gives_the_verdict_of_each_suite(string bringIn)
    {
        _folder
            .Write(
                "CMakeLists.txt",
                $$"""
                cmake_minimum_required(VERSION 3.18)
                project(mine C)
                enable_testing()
                {{bringIn}}
                add_subdirectory("${checkout}/samples/thermostat" thermostat)
                lvvsim_add_test(good APP thermostat TESTS "my tests" ARGS -k home)
                lvvsim_add_test(bad APP thermostat TESTS test_ui.py ARGS -k missing WORKING_DIRECTORY "my tests")
                """
            )
            .Write(
                "my tests/test_ui.py",
                "def test_home(ui):\n    ui.get('btn_settings').click()\n\ndef test_missing(ui):\n    ui.get('nothing').click()"
            );
        _folder.Exec("cmake", "-B", "build", $"-Dcheckout={Repo.Root}").Expect(0);
        _folder.Exec("cmake", "--build", "build", "--target", "thermostat", "--parallel", "2").Expect(0);
        _folder.Exec("ctest", "--test-dir", "build", "-R", "good").Expect(0, "100% tests passed");
        _folder
            .Exec("ctest", "--test-dir", "build", "-R", "bad", "--output-on-failure")
            .Expect(8, "cannot click nothing");
        Assert.False(Directory.Exists(_folder[".lvvsim"]));
    }
}
