// Reads patterns from arguments and files, each once, into one compact list.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "file.hpp"
#include "parse/rows.hpp"
#include "parse/spelling.hpp"
#include "patterns.hpp"

namespace kmpdfa::tools {

/// What the patterns are for. Replacing differs in two ways. It accepts an empty list, and then
/// only copies the text. And it never ends with "no match", so advice on the patterns cannot wait
/// for that.
enum class Purpose { search, replace };

/// Its functions throw ParseError.
class PatternCollector {
public:
    PatternCollector(const Spelling& spelling, const Options& options, Purpose purpose);

    /// `place` is what an error calls it.
    void add_argument(const std::string& text, const std::string& place);
    void add_list(const File& file, const ListForm& form);
    void add_whole(const File& file);

    /// Notes for the user, ready to print, on files of patterns that may not say what was meant.
    [[nodiscard]] std::vector<std::string> notes_on_files() const;

    [[nodiscard]] Patterns finish() &&;

private:
    void add_row(const Row& row, const ListForm& form);
    /// Whether class patterns are shown as they were typed, and not in hex.
    [[nodiscard]] bool keeps_typed() const noexcept;

    void add_spelled(std::string_view text);
    void add(detail::AnyPattern pattern);
    void encode(Patterns& patterns) const;
    [[nodiscard]] std::string name_of(std::size_t index) const;
    [[nodiscard]] std::string lack_of_patterns() const;

    const Spelling& spelling_;
    Options options_;
    Purpose purpose_;
    bool seeks_utf16_;
    bool has_whole_file_ = false;
    detail::PatternList given_;
    std::vector<std::string> typed_;
    std::vector<std::string> names_;
    std::vector<std::optional<std::string>> replacements_;
    std::vector<ListOrigin> lists_;
    std::vector<std::string> notes_;
    std::vector<std::string> notes_if_unmatched_;
};

}  // namespace kmpdfa::tools
