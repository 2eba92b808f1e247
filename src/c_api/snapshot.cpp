#include <kmpdfa/snapshot.hpp>

#include <filesystem>
#include <string>

#include "c_api/boundary.hpp"

using namespace kmpdfa;
using namespace kmpdfa::c_api;

namespace {

std::filesystem::path path_of_utf8(const char* path) {
    const Bytes bytes(&required(path, "path"));
    try {
        return std::u8string(bytes.begin(), bytes.end());
    } catch (const std::filesystem::filesystem_error&) {  // only where paths are not bytes
        refuse("path", "is not UTF-8");
    }
}

Trust checked_trust(kmpdfa_trust trust) {
    const auto number = static_cast<unsigned>(trust);
    if (number > KMPDFA_TRUST_CONTENTS) {
        refuse("trust", "is " + std::to_string(number) + ", which is no kmpdfa_trust");
    }
    return static_cast<Trust>(number);
}

}  // namespace

kmpdfa_status kmpdfa_save_snapshot(const kmpdfa_automaton* automaton, const char* path,
                                   kmpdfa_error* error) {
    return guarded(error, [&] {
        save_snapshot(required(automaton, "automaton").automaton, path_of_utf8(path));
    });
}

kmpdfa_status kmpdfa_open_snapshot(const char* path, kmpdfa_trust trust, kmpdfa_automaton** result,
                                   kmpdfa_error* error) {
    return make_automaton(result, error,
                          [&] { return open_snapshot(path_of_utf8(path), checked_trust(trust)); });
}

kmpdfa_status kmpdfa_view_snapshot(const void* bytes, size_t size, kmpdfa_trust trust,
                                   kmpdfa_automaton** result, kmpdfa_error* error) {
    return make_automaton(result, error, [&] {
        return view_snapshot(checked_bytes(bytes, size, "bytes"), nullptr, checked_trust(trust));
    });
}

int kmpdfa_is_in_place(const kmpdfa_automaton* automaton) {
    return is_in_place(automaton->automaton) ? 1 : 0;
}
