"""The library compiles for a target on which uint32_t is unsigned long, and size_t is not."""

from routes import SOURCE, Route, run

FLAGS = ["-std=c++20", "-mcpu=cortex-m4", "-Wall", "-Wextra", "-Wno-subobject-linkage", "-Werror"]
PREMISE = "static_assert(std::is_same_v<std::uint32_t, unsigned long>);"


class BareMetal(Route):
    def test_every_source_compiles(self):
        sources = set(SOURCE.glob("src/**/*.cpp")) - set(SOURCE.glob("src/python/**/*.cpp"))
        joined = self.folder / "joined.cpp"
        joined.write_text("".join(f'#include "{path}"\n' for path in sorted(sources)) + PREMISE)
        given = [f"-I{SOURCE / 'include'}", f"-I{SOURCE / 'src'}", '-DKMPDFA_VERSION="0"']
        run("arm-none-eabi-g++", "-fsyntax-only", *FLAGS, *given, joined)
