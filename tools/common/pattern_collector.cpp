#include "pattern_collector.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "parse/list.hpp"
#include "parse/printable.hpp"
#include "parse/unicode.hpp"
#include "pattern_notes.hpp"

namespace kmpdfa::tools {
namespace {

// Room for the most pattern bytes with a line end after each.
constexpr std::size_t max_list_bytes = 2 * max_pattern_bytes;

/// Whether folding bytes in UTF-16 would fold half of a code unit, as the 4E of U+4E2D.
bool has_letter_within_a_unit(std::string_view text) {
    if (is_ascii(text)) return false;
    const std::string units = utf8_to_utf16(text, Encoding::utf16le);
    for (std::size_t at = 0; at < units.size(); at += 2) {
        const auto low = static_cast<std::uint8_t>(units[at]);
        const auto high = static_cast<std::uint8_t>(units[at + 1]);
        if (high != 0 && (detail::is_letter(low) || detail::is_letter(high))) return true;
    }
    return false;
}

}  // namespace

PatternCollector::PatternCollector(const Spelling& spelling, const Options& options,
                                   Purpose purpose)
    : spelling_(spelling),
      options_(options),
      purpose_(purpose),
      seeks_utf16_(std::ranges::any_of(spelling.encodings,
                                       [](Encoding one) { return one != Encoding::utf8; })) {}

void PatternCollector::add_argument(const std::string& text, const std::string& place) {
    if (text.empty()) throw ParseError("the pattern is empty");
    located(place, [&] { add_spelled(text); });
}

void PatternCollector::add_list(const File& file, const ListForm& form) {
    const std::optional<std::string> content = file.read_all(max_list_bytes);
    if (!content) throw ParseError(over_limit("the list is", max_list_bytes));
    lists_.push_back({file.name(), given_.size()});
    const auto on_row = [&](const Row& row) { add_row(row, form); };
    for (const std::string& note : parse_list(*content, form, spelling_.syntax, on_row)) {
        notes_.push_back(file.name() + ": note: " + note);
    }
}

void PatternCollector::add_whole(const File& file) {
    const std::optional<std::string> pattern = file.read_all(max_pattern_bytes);
    if (!pattern) throw ParseError(over_limit("the pattern is", max_pattern_bytes));
    add(*pattern);
    has_whole_file_ = true;
    if (const std::string_view doubt = note_on_whole_file(*pattern); !doubt.empty()) {
        auto& notes = purpose_ == Purpose::replace ? notes_ : notes_if_unmatched_;
        notes.push_back(file.name() + ": note: " + std::string(doubt));
    }
    if (keeps_typed()) typed_.push_back(*pattern);
}

void PatternCollector::add_row(const Row& row, const ListForm& form) {
    const std::size_t index = given_.size();
    add_spelled(row.pattern.text);
    lists_.back().lines.push_back(static_cast<std::uint32_t>(row.line));
    if (form.has(Column::name)) {
        names_.resize(index);
        names_.push_back(row.name.text);
    }
    if (form.has(Column::replacement)) {
        replacements_.resize(index);
        located("the replacement", [&] {
            replacements_.emplace_back(spelling_.bytes_of(row.replacement.text));
            // A later encoding in UTF-16 needs text too, and only here is the line known.
            if (seeks_utf16_ && spelling_.encodings.front() == Encoding::utf8) {
                utf8_to_utf16(*replacements_.back(), Encoding::utf16le);
            }
        });
    }
}

bool PatternCollector::keeps_typed() const noexcept {
    return spelling_.syntax == Syntax::iupac ||
           (spelling_.syntax != Syntax::hex && !spelling_.wildcard.empty());
}

void PatternCollector::add_spelled(std::string_view text) {
    if (spelling_.syntax == Syntax::literal && spelling_.wildcard.empty()) return add(text);
    add(spelling_.pattern_of(text));
    if (keeps_typed()) typed_.emplace_back(text);
}

void PatternCollector::add(detail::AnyPattern pattern) {
    const std::string_view example = pattern.example();
    if (example.empty()) throw ParseError("the pattern is empty");
    as_parser([&] { given_.add(pattern); });
    if (!seeks_utf16_) return;
    if (!given_.choices.empty()) {
        throw ParseError("--encoding: wildcards and choices have no UTF-16; spell it with --hex");
    }
    if (is_utf8(example)) return;
    located("--encoding", [&] { return utf8_to_utf16(example, Encoding::utf16le); });
}

/// A list's lines are not quoted, as it may hold secrets.
std::string PatternCollector::name_of(std::size_t index) const {
    const ListOrigin* const list = list_of(lists_, index);
    return list == nullptr ? in_quotes(given_.example(index)) : list->place_of(index);
}

std::vector<std::string> PatternCollector::notes_on_files() const {
    std::vector<std::string> notes = notes_;
    if (given_.size() == 0 && purpose_ == Purpose::replace) {
        notes.push_back("note: " + lack_of_patterns() + ", so the input is copied as it is");
    }
    const auto is_listed = [this](std::size_t index) { return list_of(lists_, index) != nullptr; };
    const auto repeat = lists_.empty() ? std::nullopt : first_repeat(given_, options_, is_listed);
    if (!repeat) return notes;

    const ListOrigin& first = *list_of(lists_, repeat->first);
    const ListOrigin& again = *list_of(lists_, repeat->again);
    const bool same_case = given_.example(repeat->first) == given_.example(repeat->again);
    const bool has_replacements = purpose_ == Purpose::replace && !replacements_.empty();
    notes.push_back(
        again.name + ": note: " + again.line_of(repeat->again) + " repeats " +
        (&first == &again ? first.line_of(repeat->first) : first.place_of(repeat->first)) +
        (same_case ? "" : " but for case") +
        (has_replacements ? ", so only the earlier line counts"
                          : ", so both match wherever one does"));
    return notes;
}

std::string PatternCollector::lack_of_patterns() const {
    return lists_.size() == 1 ? lists_.front().name + ": the list has no patterns"
                              : "the lists have no patterns";
}

Patterns PatternCollector::finish() && {
    if (given_.size() == 0 && purpose_ != Purpose::replace) throw ParseError(lack_of_patterns());
    Patterns patterns{.options = options_,
                      .naming = {.all_text = given_.choices.empty()},
                      .asks_for_class_patterns = !given_.choices.empty() || options_.unicode_case,
                      .notes_if_unmatched = std::move(notes_if_unmatched_)};
    if (!has_codes(spelling_.syntax) && !has_whole_file_) {
        const auto named = [this](std::size_t index) { return name_of(index); };
        add_notes_on_meaning(given_, spelling_.syntax == Syntax::escapes, named, patterns);
    }
    patterns.naming.iupac = spelling_.syntax == Syntax::iupac;
    if (keeps_typed()) {
        patterns.naming.typed = std::make_shared<std::vector<std::string>>(std::move(typed_));
    }
    if (!spelling_.encodings.empty()) {
        patterns.naming.encodings = spelling_.encodings;
        patterns.naming.encoded = true;
    }
    if (!names_.empty()) names_.resize(given_.size());
    if (!replacements_.empty()) replacements_.resize(given_.size());
    patterns.names = std::move(names_);
    patterns.replacements = std::move(replacements_);
    patterns.lists = std::move(lists_);
    if (seeks_utf16_) {
        located("--encoding", [&] { as_parser([&] { encode(patterns); }); });
    } else {
        patterns.list = std::move(given_);
    }
    return patterns;
}

/// Options::ignore_case and unicode_case work on bytes and on UTF-8. Where they would be wrong for
/// UTF-16, each pattern gets its cases as choices instead.
void PatternCollector::encode(Patterns& patterns) const {
    Folding folding = options_.unicode_case ? Folding::unicode : Folding::none;
    for (std::size_t index = 0; index < given_.size(); ++index) {
        if (!options_.ignore_case || folding != Folding::none) break;
        if (has_letter_within_a_unit(given_.example(index))) folding = Folding::ascii;
    }
    if (folding != Folding::none)
        patterns.options.ignore_case = patterns.options.unicode_case = false;
    for (std::size_t index = 0; index < given_.size(); ++index) {
        for (const Encoding encoding : spelling_.encodings) {
            patterns.list.add(Pattern::text(given_.example(index), encoding, folding));
        }
    }
}

}  // namespace kmpdfa::tools
