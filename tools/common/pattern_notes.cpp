#include "pattern_notes.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <string>
#include <vector>

#include "parse/unicode.hpp"

namespace kmpdfa::tools {
namespace {

/// Sets `key` to a string that is equal for patterns that match the same texts.
void make_key(const detail::PatternList& given, std::size_t index, const Options& options,
              std::string& key) {
    key = given.example(index);
    if (!given.choices.empty()) {
        key = given.at(index).to_hex();
    } else if (options.unicode_case && is_utf8(key) && has_unicode_case(key)) {
        key = Pattern::text(key, Encoding::utf8, Folding::unicode).to_hex();
    } else if (options.ignore_case || options.unicode_case) {
        for (char& byte : key)
            byte = static_cast<char>(detail::fold(static_cast<std::uint8_t>(byte)));
    }
}

/// Whether a backslash in `text` stands before one of `letters`.
bool has_backslash_before(std::string_view letters, std::string_view text) {
    for (std::size_t at = text.find('\\'); at < text.size() - 1; at = text.find('\\', at + 1)) {
        if (letters.find(text[at + 1]) != letters.npos) return true;
    }
    return false;
}

bool looks_escaped(std::string_view text) {
    return has_backslash_before("rnt0xe", text);
}

bool looks_like_regex(std::string_view text) {
    const auto has = [text](std::string_view sign) { return text.find(sign) != text.npos; };
    constexpr std::array signs{"|", ".*", ".+", "]+", "]*", "]{", "a-z]", "A-Z]", "0-9]", "(?"};
    return std::ranges::any_of(signs, has) || has_backslash_before("dwsb.(+", text) ||
           (text.size() > 1 && (text.starts_with('^') || text.ends_with('$')));
}

bool has_newline(std::string_view text) {
    return text.find('\n') != text.npos;
}

}  // namespace

std::optional<Repeat> first_repeat(const detail::PatternList& given, const Options& options,
                                   const std::function<bool(std::size_t)>& counts) {
    // An open table of indices: a set of strings would take several times the list's memory.
    struct Slot {
        std::uint32_t hash = 0;
        std::uint32_t index = detail::no_pattern;
    };
    std::vector<Slot> slots(std::bit_ceil(given.size() + given.size() / 2 + 1));
    const std::size_t mask = slots.size() - 1;
    std::string key;
    std::string other;
    for (std::uint32_t index = 0; index < given.size(); ++index) {
        if (!counts(index)) continue;
        make_key(given, index, options, key);
        const auto hash = static_cast<std::uint32_t>(std::hash<std::string>()(key) & UINT32_MAX);
        std::size_t at = hash & mask;
        for (; slots[at].index != detail::no_pattern; at = (at + 1) & mask) {
            if (slots[at].hash != hash) continue;
            make_key(given, slots[at].index, options, other);
            if (other == key) return Repeat{slots[at].index, index};
        }
        slots[at] = {hash, index};
    }
    return std::nullopt;
}

std::string_view note_on_whole_file(std::string_view pattern) {
    if (pattern.ends_with('\n') || pattern.ends_with('\r')) {
        return "its last line end is part of the pattern, and must match too; -f takes each line "
               "without its end";
    }
    if (pattern.starts_with("\xEF\xBB\xBF") || utf16_mark(pattern)) {
        return "its byte-order mark is part of the pattern, and must match too; -f takes each line "
               "without it";
    }
    return {};
}

void add_notes_on_meaning(const detail::PatternList& given, bool were_escaped,
                          const std::function<std::string(std::size_t)>& name_of,
                          Patterns& patterns) {
    const auto first_that = [&](bool (*is_so)(std::string_view)) -> std::optional<std::string> {
        for (std::size_t index = 0; index < given.size(); ++index) {
            if (is_so(given.example(index))) return name_of(index);
        }
        return std::nullopt;
    };
    const auto always = [&patterns](const std::string& note) {
        patterns.notes_if_unmatched.push_back(note);
        patterns.notes_if_unsearched.push_back(note);
    };
    if (const auto text = were_escaped ? std::nullopt : first_that(looks_escaped)) {
        always("note: a backslash in " + *text +
               R"( is taken as a backslash; for \r, \n, \t or \xHH add --escapes)");
    }
    const bool folds_only_ascii = patterns.options.ignore_case && !patterns.options.unicode_case;
    if (const auto text = folds_only_ascii ? first_that(has_unicode_case) : std::nullopt) {
        always("note: -i folds only ASCII letters; for the others in " + *text +
               " use --unicode-case");
    }
    if (const auto text = were_escaped ? std::nullopt : first_that(has_newline)) {
        patterns.notes_if_unmatched.push_back(
            "note: " + *text + " is one pattern, newlines and all; for a list, use -f FILE");
    }
    if (const auto text = first_that(looks_like_regex)) {
        patterns.notes_if_unmatched.push_back(
            "note: " + *text +
            " is taken as it stands: patterns are literal, not regular expressions; give each "
            "alternative its own -e");
    }
}

}  // namespace kmpdfa::tools
