#include <cassert>
#include <filesystem>
#include <random>
#include <string>

#include <kmpdfa/kmpdfa.hpp>

namespace {

void save_and_open(const std::filesystem::path& path) {
    kmpdfa::save_snapshot(kmpdfa::compile_set({"cat", "dog"}).only_whole_words(), path);
    const kmpdfa::Automaton pets = kmpdfa::open_snapshot(path);
    assert(pets.count("a catalog of one dog") == 1 && kmpdfa::is_in_place(pets));
}

}  // namespace

int main() {
    const std::string name = "pets-" + std::to_string(std::random_device()()) + ".kdfs";
    const std::filesystem::path path = std::filesystem::temp_directory_path() / name;
    save_and_open(path);
    std::filesystem::remove(path);
}
