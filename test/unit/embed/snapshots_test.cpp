// Snapshots: their answers, their frozen bytes, and their files.
#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <memory>
#include <random>
#include <string>
#include <tuple>
#include <vector>

#include <kmpdfa/kmpdfa.h>
#include <kmpdfa/kmpdfa.hpp>

#include "support/cap.hpp"
#include "support/criteria_oracle.hpp"
#include "unit/embed/snapshot_cases.hpp"

BOOST_AUTO_TEST_SUITE(snapshots)

using namespace kmpdfa;
using namespace kmpdfa::test;
namespace fs = std::filesystem;

namespace {

void check_as_saved(const Automaton& dfa, const SavedCase& saved) {
    BOOST_TEST_CONTEXT(saved.name << " on " << dfa.instruction_set()) {
        BOOST_REQUIRE(dfa.pattern_count() == saved.query.patterns.size());
        for (std::size_t index = 0; index < dfa.pattern_count(); ++index) {
            BOOST_REQUIRE(dfa.class_pattern(index) == saved.query.patterns[index]);
            BOOST_REQUIRE(dfa.name(index) == (saved.names.empty() ? "" : saved.names[index]));
        }
        BOOST_TEST((dfa.layout() == saved.compiled().layout()));

        Dice dice(3);
        for (int round = 0; round < 4; ++round) {
            const std::string text = text_with_patterns(dfa, dice) + "\nSHE he's “he\n";
            const std::vector<Match> occurrences = naive_occurrences(saved.query, text);
            for (const Overlap overlap : every_rule) {
                BOOST_REQUIRE_NO_THROW(FrontEnds(dfa, overlap, text, occurrences, dice).check());
            }
        }
    }
}

Image bytes_of_file(const fs::path& path) {
    std::ifstream file(path, std::ios::binary);
    BOOST_REQUIRE_MESSAGE(file, "cannot read " << path);
    return {std::istreambuf_iterator<char>(file), {}};
}

fs::path fixture_path(const std::string& name) {
    const char* const folder = std::getenv("KMPDFA_TEST_DIR");
    BOOST_REQUIRE(folder != nullptr);
    return fs::path(folder) / "fixtures" / name;
}

/// An empty folder that is removed at the end of a test.
struct Folder {
    Folder() { fs::create_directory(path); }
    Folder(const Folder&) = delete;
    ~Folder() {
        std::error_code ignored;
        fs::remove_all(path, ignored);
    }

    std::ptrdiff_t file_count() const { return std::distance(fs::directory_iterator(path), {}); }

    fs::path path =
        fs::temp_directory_path() / ("kmpdfa-" + std::to_string(std::random_device()()));
};

}  // namespace

BOOST_AUTO_TEST_CASE(every_layout_answers_rightly_in_place_and_compiled_from_its_source) {
    for (const SavedCase& saved : saved_cases()) {
        const Image bytes = snapshot_of(saved.compiled());
        const std::uint32_t other_order = 3 - word_at(bytes, snapshot_at::byte_order);
        for (const Trust trust : {Trust::nothing, Trust::contents}) {
            const Automaton dfa = opened(bytes, trust);
            BOOST_TEST(is_in_place(dfa));
            BOOST_TEST(snapshot_of(dfa) == bytes);
            check_as_saved(dfa, saved);
        }
        for (const Image& foreign : {with_word(bytes, snapshot_at::revision, 0),
                                     with_word(bytes, snapshot_at::byte_order, other_order)}) {
            const Automaton dfa = opened(foreign);
            BOOST_TEST(!is_in_place(dfa));
            BOOST_TEST(snapshot_of(dfa) == bytes);
            check_as_saved(dfa, saved);
        }
    }
}

BOOST_AUTO_TEST_CASE(the_engine_is_chosen_by_the_host_that_opens_it) {
    for (const SavedCase& saved : saved_cases()) {
        for (const auto& [saving, opening] :
             {std::pair{"avx512", "scalar"}, {"avx512", "ssse3"}, {"scalar", "avx512"}}) {
            const Cap saver(saving);
            const Image bytes = snapshot_of(saved.compiled());
            const Cap opener(opening);
            const Automaton dfa = opened(bytes);
            BOOST_TEST(is_in_place(dfa));
            BOOST_TEST(dfa.instruction_set() == saved.compiled().instruction_set());
            check_as_saved(dfa, saved);
        }
    }
}

BOOST_AUTO_TEST_CASE(unicode_case_and_a_limit_are_kept) {
    const Options options{.max_table_bytes = 1 << 20, .unicode_case = true};
    const Image bytes = snapshot_of(compile_set({"Zürich", "bern"}, options));
    for (const Image& either : {bytes, with_word(bytes, snapshot_at::revision, 0)}) {
        BOOST_TEST(opened(either).count("ZÜRICH zürich BERN") == 3U);
        BOOST_TEST(snapshot_of(opened(either)) == bytes);
    }
}

BOOST_AUTO_TEST_CASE(the_fixtures_open_and_their_sources_are_written_as_they_always_were) {
    for (const SavedCase& saved : saved_cases()) {
        if (*saved.name == '\0') continue;
        const fs::path path = fixture_path("v3/" + std::string(saved.name) + ".kdfs");
        check_as_saved(open_snapshot(path), saved);

        // Only the fields that describe the ready part may differ.
        const auto source_of = [](Image bytes) {
            bytes.resize(source_end(bytes));
            std::fill_n(&bytes[snapshot_at::size], 8, 0);
            std::fill(&bytes[snapshot_at::ready_bytes], &bytes[snapshot_at::source], 0);
            return bytes;
        };
        BOOST_TEST(source_of(snapshot_of(saved.compiled())) == source_of(bytes_of_file(path)));
    }
    const SavedCase named = saved_cases()[5];
    check_as_saved(open_snapshot(fixture_path("v3/big-endian.kdfs")), named);
    const Automaton other = open_snapshot(fixture_path("v3/other-revision.kdfs"), Trust::contents);
    BOOST_TEST(!is_in_place(other));
    check_as_saved(other, named);
}

// If this fails, raise ready_revision in src/store/ready.hpp, and then put the new numbers here.
// Never change the checksums alone: snapshots in the field would be searched as what they are not.
BOOST_AUTO_TEST_CASE(the_ready_part_changes_only_with_its_revision) {
    constexpr std::uint32_t revision = 1;
    constexpr std::uint32_t with_vectors = 4099876922;
    constexpr std::uint32_t without_vectors = 1913747642;
    constexpr std::uint32_t big_endian = 3288787113;
    for (const char* const instruction_set : {"avx512", "scalar"}) {
        const Cap cap(instruction_set);
        std::uint32_t checksums = 0;
        for (const SavedCase& saved : saved_cases()) {
            const Image bytes = snapshot_of(saved.compiled());
            BOOST_TEST(word_at(bytes, snapshot_at::revision) == revision);
            checksums ^= word_at(bytes, bytes.size() - 4);
        }
        const bool has_vectors = compile("a").instruction_set() != "scalar";
        BOOST_TEST(checksums == (std::endian::native == std::endian::big ? big_endian
                                 : has_vectors                           ? with_vectors
                                                                         : without_vectors));
    }
}

BOOST_AUTO_TEST_CASE(the_checksum_is_right_for_pieces_of_any_size) {
    for (const std::size_t size : {4799U, 4800U, 4801U, 18783U, 18784U, 18785U, 18787U, 70001U}) {
        Dice dice(static_cast<std::uint32_t>(size));
        std::string pattern(size, '\0');
        for (char& byte : pattern) byte = static_cast<char>(dice.below(256));
        const Image bytes = snapshot_of(compile(pattern, {.layout = Layout::pieces}));
        BOOST_TEST(with_word(bytes, 0, word_at(bytes, 0)) == bytes);  // rt.h sums it bit by bit
        BOOST_TEST(opened(bytes).pattern() == pattern);
    }
}

BOOST_AUTO_TEST_CASE(a_header_must_have_the_flags_that_the_rest_of_it_needs) {
    const Image cased = snapshot_of(compile("ü", {.unicode_case = true}));
    BOOST_TEST(word_at(cased, snapshot_at::flags) == 3U);
    check_snapshot_refused(with_word(cased, snapshot_at::flags, 2), ErrorCode::image_invalid,
                           "a flag");
    const Image edged = snapshot_of(compile("a").at_word_edges("-"));
    check_snapshot_refused(with_word(edged, snapshot_at::flags, 0), ErrorCode::image_invalid,
                           "a flag");
}

BOOST_AUTO_TEST_CASE(images_and_snapshots_know_each_other) {
    BOOST_TEST(open_snapshot(fixture_path("v1/dense.kdfa")).pattern_count() == 1U);
    const Automaton dfa = compile_set({"he", "she"});
    BOOST_TEST(opened(save_image(dfa)).count("ushers") == 2U);
    BOOST_TEST(!is_in_place(opened(save_image(dfa))));

    const Image bytes = snapshot_of(dfa);
    check_snapshot_error([&] { std::ignore = load_image(bytes); }, ErrorCode::not_an_image,
                         "open_snapshot");
    kmpdfa_rt rt{};
    BOOST_TEST(kmpdfa_rt_open(&rt, bytes.data(), bytes.size()) == KMPDFA_RT_IS_SNAPSHOT);
}

BOOST_AUTO_TEST_CASE(the_owner_lives_as_long_as_any_copy) {
    auto bytes = std::make_shared<const Image>(snapshot_of(compile("he").named({"pronoun"})));
    const std::weak_ptr<const Image> watched = bytes;
    {
        const Stream stream(view_snapshot(*bytes, bytes).at_line_start());
        bytes.reset();
        BOOST_TEST(!watched.expired());
        BOOST_TEST(stream.automaton().name(0) == "pronoun");
    }
    BOOST_TEST(watched.expired());
}

BOOST_AUTO_TEST_CASE(misaligned_bytes_are_compiled_and_not_kept) {
    const SavedCase saved = saved_cases()[5];
    Image shifted = snapshot_of(saved.compiled());
    shifted.insert(shifted.begin(), 0);
    const Automaton dfa = view_snapshot({shifted.data() + 1, shifted.size() - 1});
    shifted = {};
    BOOST_TEST(!is_in_place(dfa));
    check_as_saved(dfa, saved);
}

BOOST_AUTO_TEST_CASE(saving_replaces_a_file_that_is_open) {
    const Folder folder;
    const fs::path path = folder.path / u8"schlüssel.kdfs";
    save_snapshot(compile_set({"old", "older"}), path);
    {
        const Automaton old = open_snapshot(path);
        save_snapshot(compile_set({"new", "newer"}), path);
        BOOST_TEST(old.count("older newer") == 2U);
        BOOST_TEST(old.pattern(0) == "old");
        save_snapshot(open_snapshot(path).only_whole_words(), path);
    }
    BOOST_TEST(open_snapshot(path).count("older newer") == 1U);
    BOOST_TEST(folder.file_count() == 1);
}

BOOST_AUTO_TEST_CASE(a_file_that_cannot_be_used_is_named) {
    const Folder folder;
    const auto save = [](const fs::path& path) {
        return [path] { save_snapshot(compile("a"), path); };
    };
    const auto open = [](const fs::path& path) {
        return [path] { std::ignore = open_snapshot(path); };
    };
    check_snapshot_error(open(folder.path / "absent"), ErrorCode::io_failed, "absent: ");
    check_snapshot_error(save(folder.path / "absent" / "a"), ErrorCode::io_failed, "cannot write");
    check_snapshot_error(open(folder.path), ErrorCode::io_failed, "not a regular file");
    check_snapshot_error(save(folder.path), ErrorCode::io_failed, "not a regular file");
    BOOST_TEST(folder.file_count() == 0);

    std::ofstream(folder.path / "empty").close();
    check_snapshot_error(open(folder.path / "empty"), ErrorCode::image_truncated, "it has 0");
    std::ofstream closed;
    check_snapshot_error([&] { write_snapshot(closed, compile("a")); }, ErrorCode::io_failed,
                         "snapshot");
}

BOOST_AUTO_TEST_CASE(the_c_interface_saves_opens_and_views) {
    const Folder folder;
    const std::string path = (folder.path / "a.kdfs").string();
    using Handle = std::unique_ptr<kmpdfa_automaton, decltype(&kmpdfa_free)>;
    const auto made = [](auto make, auto... arguments) {
        kmpdfa_automaton* dfa = nullptr;
        BOOST_REQUIRE(make(arguments..., &dfa, nullptr) == KMPDFA_OK);
        return Handle(dfa, kmpdfa_free);
    };
    const Handle compiled = made(kmpdfa_compile, "aba", 3U, nullptr);
    BOOST_TEST(kmpdfa_is_in_place(compiled.get()) == 0);
    BOOST_REQUIRE(kmpdfa_save_snapshot(compiled.get(), path.c_str(), nullptr) == KMPDFA_OK);

    const Image bytes = bytes_of_file(path);
    for (const Handle& dfa :
         {made(kmpdfa_open_snapshot, path.c_str(), KMPDFA_TRUST_NOTHING),
          made(kmpdfa_view_snapshot, bytes.data(), bytes.size(), KMPDFA_TRUST_CONTENTS)}) {
        BOOST_TEST(kmpdfa_is_in_place(dfa.get()) == 1);
        BOOST_TEST(kmpdfa_count(dfa.get(), "ababa", 5, KMPDFA_OVERLAP_YES) == 2U);
    }

    kmpdfa_automaton* none = nullptr;
    kmpdfa_error error;
    BOOST_TEST(kmpdfa_open_snapshot((path + "x").c_str(), KMPDFA_TRUST_NOTHING, &none, &error) ==
               KMPDFA_IO_FAILED);
    BOOST_TEST(std::string_view(error.message).starts_with("cannot open " + path));
    BOOST_TEST(kmpdfa_open_snapshot(nullptr, KMPDFA_TRUST_NOTHING, &none, &error) ==
               KMPDFA_INVALID_ARGUMENT);
    BOOST_TEST(none == nullptr);
}

BOOST_AUTO_TEST_SUITE_END()
