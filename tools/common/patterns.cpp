#include "patterns.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <memory>

#include <kmpdfa/detail/given_limit.hpp>
#include <kmpdfa/image.hpp>
#include <kmpdfa/snapshot.hpp>

#include "parse/unicode.hpp"

namespace kmpdfa::tools {
namespace {

// Beside its table, an image holds at most a byte and four words for each pattern byte, and the
// patterns' choices.
constexpr std::size_t max_image_overhead = 19 * max_pattern_bytes;

// Past a table of this size, pieces are quicker to build and no slower to search.
constexpr std::size_t max_searched_table_bytes = std::size_t{4} << 20;

// With more bytes of patterns than this, such a table is not even tried. Patterns have about a
// state for each byte, and a row seldom has fewer than 64 bytes.
constexpr std::size_t max_tried_pattern_bytes = max_searched_table_bytes / 64;

void reword(std::string& message, std::string_view old_words, std::string_view new_words) {
    const std::size_t at = message.find(old_words);
    if (at != message.npos) message.replace(at, old_words.size(), new_words);
}

/// The library's message, with the tools' flag in place of the option that it names.
std::string with_flags(const Error& error) {
    std::string message = error.what();
    reword(message, "max_table_bytes", "--max-table-bytes");
    return message;
}

/// What an automaton is wanted for. An error may advise the pieces layout only for a search.
enum class Use { search, table };

Error in_terms_of_tools(const Error& error, const Patterns& patterns, Use use) {
    if (error.code() == ErrorCode::unsupported_layout && !patterns.asks_for_class_patterns) {
        return {error.code(),
                "the failure layout cannot fold this text in UTF-16, where -i must leave "
                "characters past ASCII alone; use dense or classes"};
    }
    std::string message = with_flags(error);
    reword(message, "use the pieces layout",
           use == Use::search
               ? "leave out --layout and --max-table-bytes to search without a table"
               : "only kmpdfa-find and snapshots can do without a table, so use fewer or shorter "
                 "patterns");
    if (use == Use::table) reword(message, "dense, classes or pieces", "dense, classes or packed");
    return {error.code(), patterns.with_lines(message)};
}

/// What --table names.
struct Saved {
    Automaton automaton;
    bool is_snapshot;
};

/// A snapshot in a regular file is mapped. Any other file is read in growing steps, for as long as
/// the bytes so far look like a truncated image or snapshot. So a file of another kind is refused
/// at once, however long it is.
Saved read_saved(const std::string& path, const File& file, std::size_t max_table_bytes) {
    const FileInfo info = file.info();
    const auto file_size = static_cast<std::size_t>(info.size);
    const auto bytes = std::make_shared<std::string>();
    for (std::size_t wanted = 64 << 10;; wanted = std::max(2 * wanted, file_size + 1)) {
        const bool more_follows = file.read_up_to(wanted, *bytes);
        const bool is_snapshot = detail::begins_as_snapshot(*bytes);
        const bool maps = is_snapshot && info.kind == FileKind::regular && path != "-";
        try {
            if (maps) return {open_snapshot(std::u8string(path.begin(), path.end())), true};
            if (is_snapshot) return {view_snapshot(*bytes, bytes), true};
            return {load_image(*bytes, {.max_table_bytes = max_table_bytes}), false};
        } catch (const Error& error) {
            if (maps || !more_follows || error.code() != ErrorCode::image_truncated) {
                throw ParseError(with_flags(error));
            }
        }
        const std::size_t size = std::max(bytes->size(), file_size);
        if (size > max_image_overhead && size - max_image_overhead > max_table_bytes) {
            throw ParseError(over_limit("the image's table is", max_table_bytes) +
                             "; raise --max-table-bytes");
        }
    }
}

/// Compiles as the library does, and adds the names.
Automaton build(const Patterns& patterns, Layout layout, std::optional<std::size_t> limit) {
    const std::optional<Automaton>& saved = patterns.saved;
    if (saved && saved->layout() == layout) return *saved;
    Options options = patterns.options;
    options.layout = layout;
    Automaton automaton = detail::compile_within(limit, options, [&](const Options& limited) {
        return saved ? detail::compile_again(*saved, limited)
                     : detail::compile_list(patterns.list, limited);
    });
    if (patterns.names.empty()) return automaton;
    std::vector<std::string_view> names;
    for (const std::string& name : patterns.names) {
        names.insert(names.end(), patterns.naming.encodings.size(), name);
    }
    return automaton.named(names);
}

/// Compiles class patterns to a table, or returns nothing if that would be too large. Without a
/// `limit`, the library's default limits apply.
std::optional<Automaton> table_within(const Patterns& patterns, std::optional<std::size_t> limit) {
    try {
        return build(patterns, Layout::automatic, limit);
    } catch (const Error& error) {
        if (error.code() != ErrorCode::table_too_large) throw;
        return std::nullopt;
    }
}

}  // namespace

std::string over_limit(std::string_view what, std::size_t limit) {
    return std::string(what) + " over the limit of " + std::to_string(limit) + " bytes (" +
           std::to_string(limit >> 20) + " MiB)";
}

void refuse_with_utf16(const std::string& flag, const Naming& naming) {
    if (flag.empty() || !naming.seeks_utf16()) return;
    throw ParseError(flag +
                     " and --encoding with UTF-16 cannot be used together; words and lines are "
                     "told apart in UTF-8");
}

bool has_unicode_case(std::string_view text) {
    while (!text.empty()) {
        const std::size_t length = decode_utf8(text).length;
        if (length > 1 &&
            !Pattern::text(text.substr(0, length), Encoding::utf8, Folding::unicode).is_literal()) {
            return true;
        }
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return false;
}

bool Naming::seeks(Encoding encoding) const noexcept {
    return std::ranges::count(encodings, encoding) != 0;
}

std::optional<std::string> Naming::spelling(const Automaton& automaton,
                                            std::size_t compiled) const {
    if (iupac) return (*typed)[given_index(compiled)];
    if (all_text) return std::nullopt;
    const Pattern pattern = automaton.class_pattern(compiled);
    if (detail::is_text_in_any_case(pattern)) return std::nullopt;
    return typed ? (*typed)[given_index(compiled)] : pattern.to_hex();
}

std::string Naming::given(const Automaton& automaton, std::size_t compiled) const {
    if (std::optional<std::string> spelled = spelling(automaton, compiled)) return *spelled;
    const std::string_view bytes = automaton.pattern(compiled);
    const Encoding encoding = encoding_of(compiled);
    return encoding == Encoding::utf8 ? std::string(bytes) : utf16_to_utf8(bytes, encoding);
}

Patterns Patterns::of_table(const std::string& path, const File& file, Options options,
                            std::optional<std::size_t> max_table_bytes) {
    const auto [saved, is_snapshot] =
        read_saved(path, file, max_table_bytes.value_or(default_max_table_bytes));
    const std::size_t limit = max_table_bytes.value_or(SIZE_MAX);
    if (saved.table_bytes() > limit) {
        throw ParseError(over_limit("the snapshot's table is", limit) +
                         "; raise --max-table-bytes");
    }
    options.ignore_case = saved.ignore_case();
    Patterns patterns{
        .saved = saved,
        .is_snapshot = is_snapshot,
        .options = options,
        .naming = {.all_text = saved.is_literal()},
        .asks_for_class_patterns = !saved.is_literal() || detail::options_of(saved).unicode_case};
    if (is_snapshot && !is_in_place(saved)) {
        patterns.notes_if_searched.push_back(
            file.name() +
            ": note: the snapshot had to be compiled, as it is from another release or byte order; "
            "kmpdfa-gen --table OLD -o NEW.kdfs makes one that opens at once");
    }
    return patterns;
}

std::size_t Patterns::count() const noexcept {
    return saved ? saved->pattern_count() : list.size();
}

bool Patterns::is_literal() const {
    if (saved) return saved->is_literal();
    if (!list.choices.empty()) return false;
    for (std::size_t index = 0; options.unicode_case && index < list.size(); ++index) {
        if (has_unicode_case(list.example(index))) return false;
    }
    return true;
}

Layout Patterns::layout() const noexcept {
    return saved && options.layout == Layout::automatic ? saved->layout() : options.layout;
}

// The library's messages name a pattern by its index. The exception is a lone pattern with too many
// states, which they quote in hex.
std::string Patterns::with_lines(std::string message) const {
    const auto give_line = [&](const std::string& old_words, std::size_t compiled,
                               const char* end) {
        const std::size_t given = naming.given_index(compiled);
        if (const ListOrigin* const origin = list_of(lists, given)) {
            reword(message, old_words, "the pattern on " + origin->place_of(given) + end);
        }
    };
    const std::string original = message;
    const std::string by_index = "the pattern at index ";
    give_line("the pattern '", 0, " '");
    for (auto at = original.find(by_index); at != original.npos; at = original.find(by_index, at)) {
        at += by_index.size();
        std::size_t index = 0;
        std::from_chars(original.data() + at, original.data() + original.size(), index);
        give_line(by_index + std::to_string(index), index, "");
    }
    return message;
}

Automaton Patterns::compile(Layout layout) const {
    try {
        return build(*this, layout, max_table_bytes);
    } catch (const Error& error) {
        throw in_terms_of_tools(error, *this, Use::table);
    }
}

Automaton Patterns::compile_for_search(Fallback fallback) const {
    try {
        if (layout() != Layout::automatic || max_table_bytes || is_literal()) {
            return build(*this, layout(), max_table_bytes);
        }
        std::optional<Automaton> table;
        if (fallback == Fallback::when_no_table_fits) {
            table = table_within(*this, std::nullopt);
        } else if (list.bytes.size() <= max_tried_pattern_bytes) {
            table = table_within(*this, max_searched_table_bytes);
        }
        return table ? *table : build(*this, Layout::pieces, std::nullopt);
    } catch (const Error& error) {
        throw in_terms_of_tools(error, *this, Use::search);
    }
}

}  // namespace kmpdfa::tools
