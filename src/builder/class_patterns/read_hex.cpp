// Hex as people paste it, from dumps, C, YARA and disassemblers:
//
//     whole  = row | "{" row "}" [";"]
//     row    = (group | "~" group | "[" count "]" | "(" row ("|" row)* ")")*
//     group  = ["0x" | "\x"] digits, any of which may be "?"
//
// Separators may stand between these. A hyphen is one too, except within parentheses, where it
// joins two bytes into a range. Comments and no-break spaces count as spaces.
#include <algorithm>
#include <charconv>
#include <optional>
#include <utility>

#include <kmpdfa/detail/step.hpp>
#include <kmpdfa/error.hpp>
#include <kmpdfa/pattern.hpp>

#include "builder/class_patterns/alternatives.hpp"
#include "builder/class_patterns/syntax.hpp"

namespace kmpdfa {
namespace {

constexpr std::string_view spaces = " \t\r\n";
constexpr std::string_view separators = " \t\r\n,:-";
constexpr std::string_view punctuation = " \t\r\n,:-~[(|)}";

// U+00A0, U+2007 and U+202F, which text copied from a web page may hold.
constexpr std::string_view no_break_spaces[] = {"\xC2\xA0", "\xE2\x80\x87", "\xE2\x80\xAF"};

// Bounds the reader's recursion; real signatures nest two or three deep.
constexpr std::size_t max_nesting = 16;

constexpr std::uint8_t all_bits = 0xFF;

/// A byte of which only the bits of `mask` are given.
struct MaskedByte {
    std::uint8_t value = 0;
    std::uint8_t mask = 0;

    /// The bytes that agree with it, or else those that differ.
    std::vector<std::string> strings(bool agreeing) const {
        std::vector<std::string> strings;
        for (unsigned byte = 0; byte < detail::byte_values; ++byte) {
            if (((byte & mask) == value) != agreeing) continue;
            strings.emplace_back(1, static_cast<char>(byte));
        }
        return strings;
    }
};

std::optional<unsigned> digit_value(char digit) {
    if (digit >= '0' && digit <= '9') return digit - '0';
    const std::uint8_t letter = detail::fold(static_cast<std::uint8_t>(digit));
    if (letter >= 'a' && letter <= 'f') return letter - 'a' + 10;
    return std::nullopt;
}

MaskedByte byte_of(char high, char low) {
    const std::optional<unsigned> upper = digit_value(high);
    const std::optional<unsigned> lower = digit_value(low);
    return {static_cast<std::uint8_t>(upper.value_or(0) << 4 | lower.value_or(0)),
            static_cast<std::uint8_t>((upper ? 0xF0 : 0) | (lower ? 0x0F : 0))};
}

bool has_prefix(std::string_view text) {
    return text.starts_with("0x") || text.starts_with("0X") || text.starts_with("\\x");
}

/// The length of the run of digits that opens `text`. The 0 of a following 0x is no part of it.
std::size_t digit_run(std::string_view text) {
    std::size_t run = 0;
    while (run < text.size() && (digit_value(text[run]) || text[run] == '?')) ++run;
    return run > 1 && has_prefix(text.substr(run - 1)) ? run - 1 : run;
}

std::string quoted(std::string_view text) {
    constexpr std::size_t max_shown = 40;
    std::string shown = "'";
    return shown.append(text.substr(0, max_shown)).append(text.size() > max_shown ? "...'" : "'");
}

/// The length of the comment or the no-break space at `at`, or 0.
std::size_t blank_length(std::string_view text, std::size_t at) {
    const std::string_view rest = text.substr(at);
    if (rest.starts_with("//")) return std::min(rest.find_first_of("\r\n"), rest.size());
    if (rest.starts_with("/*")) {
        const std::size_t closing = rest.find("*/", 2);
        if (closing == rest.npos) detail::refuse_syntax("hex", at, "'/*' is never closed");
        return closing + 2;
    }
    for (const std::string_view space : no_break_spaces) {
        if (rest.starts_with(space)) return space.size();
    }
    return 0;
}

/// `text` with a space for each byte of a comment or a no-break space, so that no column moves.
std::string with_plain_spaces(std::string_view text) {
    std::string plain(text);
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t length = blank_length(text, at);
        std::fill_n(&plain[at], length, ' ');
        at += std::max<std::size_t>(length, 1);
    }
    return plain;
}

class HexReader {
public:
    explicit HexReader(std::string_view text) : text_(text) {}

    Pattern read_whole() {
        skip(spaces);
        const std::size_t opening = at_;
        const bool braced = take('{');
        Pattern pattern = read_row(0);
        if (braced) {
            if (at_end()) refuse(opening, "'{' is never closed");
            if (!take('}')) refuse_character();
            skip(" \t\r\n,;");
        }
        if (!at_end()) refuse_character();
        return pattern;
    }

private:
    Pattern read_row(std::size_t nesting) {
        Pattern row;
        for (;;) {
            skip(nesting == 0 ? separators : separators.substr(0, separators.find('-')));
            const std::size_t start = at_;
            if (at_end() || is_next("|)}")) return row;
            if (take('(')) {
                read_choice(row, start, nesting + 1);
            } else if (take('[')) {
                row.add_any(read_count(start));
            } else if (take('~')) {
                read_negation(row, start);
            } else {
                read_bytes(row, nesting > 0);
            }
        }
    }

    void read_choice(Pattern& row, std::size_t start, std::size_t nesting) {
        if (nesting > max_nesting) refuse(start, "choices are nested too deeply");
        std::vector<Pattern> alternatives;
        do {
            alternatives.push_back(read_row(nesting));
            if (alternatives.back().size() > Pattern::max_string_bytes) {
                refuse(start, "an alternative may have " +
                                  std::to_string(Pattern::max_string_bytes) + " bytes at most");
            }
            if (alternatives.size() > Pattern::max_strings) {
                refuse(start, "a choice may allow " + std::to_string(Pattern::max_strings) +
                                  " strings at most");
            }
        } while (take('|'));
        if (!take(')')) refuse(start, "'(' is never closed");
        blame(start, [&] { row.add(detail::any_of(alternatives)); });
    }

    /// What follows a '[': a decimal count, or two equal ones with a hyphen between.
    std::size_t read_count(std::size_t start) {
        const std::optional<std::size_t> least = read_decimal();
        const bool is_range = take('-');
        const std::optional<std::size_t> most = is_range ? read_decimal() : least;
        if (!take(']') || (!least && !is_range)) {
            refuse(start, "a jump is a decimal count in brackets, as in [4]");
        }
        if (!least || least != most) {
            std::string jump(text_.substr(start, at_ - start));
            std::erase_if(jump, [](char c) { return spaces.find(c) != spaces.npos; });
            refuse(start, "the jump " + quoted(jump) +
                              " has no fixed length; write a pattern for each length");
        }
        return *least;
    }

    std::optional<std::size_t> read_decimal() {
        skip(spaces);
        const char* const first = text_.data() + at_;
        std::size_t number = SIZE_MAX;  // what a number too large to hold leaves
        const char* const end = std::from_chars(first, text_.data() + text_.size(), number).ptr;
        at_ += static_cast<std::size_t>(end - first);
        skip(spaces);
        return end == first ? std::nullopt : std::optional(number);
    }

    void read_negation(Pattern& row, std::size_t start) {
        const std::vector<MaskedByte> group = read_group();
        if (group.front().mask == 0) refuse(start, "'~?\?' allows no byte");
        row.add_one_of(group.front().strings(false));
        add_bytes(row, group.begin() + 1, group.end());
    }

    void read_bytes(Pattern& row, bool has_ranges) {
        const std::size_t start = at_;
        const std::vector<MaskedByte> group = read_group();
        skip(spaces);
        if (!has_ranges || !take('-')) return add_bytes(row, group.begin(), group.end());

        skip(spaces);
        const std::vector<MaskedByte> last = read_group();
        if (group.size() != 1 || last.size() != 1 || (group[0].mask & last[0].mask) != all_bits) {
            refuse(start, "a range runs from one byte to another, as in 30-39");
        }
        blame(start, [&] { row.add_range(group[0].value, last[0].value); });
    }

    /// At least one byte.
    std::vector<MaskedByte> read_group() {
        const std::size_t start = at_;
        const bool prefixed = has_prefix(rest());
        at_ += prefixed ? 2 : 0;
        const std::string_view digits = rest().substr(0, digit_run(rest()));
        at_ += digits.size();
        if (at_ == start || !(at_end() || is_next(punctuation) || has_prefix(rest()))) {
            refuse_character();
        }

        if (digits == "?") return {MaskedByte{}};
        if (digits.size() == 1 && prefixed) return {byte_of('0', digits[0])};
        const std::string_view group = text_.substr(start, at_ - start);
        if (digits.empty()) refuse(start, quoted(group) + " has no digits");
        if (digits.size() % 2 != 0) {
            refuse(start, quoted(group) + " has an odd number of digits; a byte takes two");
        }
        std::vector<MaskedByte> bytes(digits.size() / 2);
        for (std::size_t i = 0; i < bytes.size(); ++i) {
            bytes[i] = byte_of(digits[2 * i], digits[2 * i + 1]);
        }
        return bytes;
    }

    template <class Iterator>
    static void add_bytes(Pattern& row, Iterator first, Iterator end) {
        std::string literal;
        for (; first != end; ++first) {
            if (first->mask == all_bits) {
                literal += static_cast<char>(first->value);
                continue;
            }
            row.add(std::exchange(literal, {}));
            first->mask == 0 ? row.add_any() : row.add_one_of(first->strings(true));
        }
        row.add(literal);
    }

    std::string_view rest() const { return text_.substr(at_); }
    bool at_end() const { return at_ == text_.size(); }
    bool is_next(std::string_view any) const {
        return !at_end() && any.find(text_[at_]) != any.npos;
    }

    void skip(std::string_view any) {
        while (is_next(any)) ++at_;
    }

    bool take(char wanted) {
        if (!rest().starts_with(wanted)) return false;
        ++at_;
        return true;
    }

    [[noreturn]] static void refuse(std::size_t at, const std::string& cause) {
        detail::refuse_syntax("hex", at, cause);
    }

    [[noreturn]] void refuse_character() const {
        if (at_end()) refuse(at_, "a byte is missing");
        const std::string name = detail::name_of_character(rest());
        if (is_next("|")) refuse(at_, name + " belongs within parentheses, as in (0A|0D)");
        refuse(at_, name + " is not a hex digit");
    }

    /// Gives a column to what Pattern refuses.
    template <class Build>
    static void blame(std::size_t at, Build build) {
        try {
            build();
        } catch (const Error& error) {
            if (error.code() != ErrorCode::invalid_argument) throw;
            refuse(at, error.what());
        }
    }

    std::string_view text_;
    std::size_t at_ = 0;
};

}  // namespace

Pattern Pattern::hex(std::string_view digits) {
    return HexReader(with_plain_spaces(digits)).read_whole();
}

}  // namespace kmpdfa
