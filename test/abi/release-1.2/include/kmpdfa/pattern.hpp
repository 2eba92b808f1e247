// Patterns with wildcards, choices and case.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <kmpdfa/bytes.hpp>
#include <kmpdfa/detail/visibility.hpp>

namespace kmpdfa {

namespace detail {
struct PatternList;
}

enum class Encoding : std::uint8_t { utf8, utf16le, utf16be };

/// The encoding's name, as the tools spell it.
constexpr std::string_view to_string(Encoding encoding) noexcept {
    switch (encoding) {
        case Encoding::utf16le: return "utf-16le";
        case Encoding::utf16be: return "utf-16be";
        default: return "utf-8";
    }
}

/// Which characters of a text match in either case.
enum class Folding : std::uint8_t {
    none,
    ascii,
    unicode,  ///< Simple case folding, among characters whose encodings have the same length.
};

/// A sequence of positions. Each position allows one byte string, or a choice of strings that have
/// the same length, so every match has size() bytes. A Pattern with a choice is a *class pattern*.
/// One with none is a literal, and compiles to the same table as its bytes do.
///
/// The functions that build a Pattern throw Error, and then leave it unchanged. The code is
/// invalid_argument, or pattern_too_long past max_pattern_bytes.
class Pattern {
public:
    /// The most strings that one position may allow, and the most bytes in each.
    static constexpr std::size_t max_strings = 4096;
    static constexpr std::size_t max_string_bytes = 255;

    Pattern() = default;

    /// A literal.
    template <class Text>
        requires std::convertible_to<const Text&, Bytes>
    Pattern(const Text& literal) : example_(Bytes(literal).view()) {}

    /// Bytes in hex: `b562`, `B5 62`, `0xB5,0x62`, `b5:62` or `\xB5\x62`, also within braces. `??`
    /// is any byte, `4?` and `?D` leave a digit open, `~00` is any other byte, `[4]` is four
    /// wildcards, and `(30-39|5F)` is a choice.
    [[nodiscard]] KMPDFA_API static Pattern hex(std::string_view digits);

    /// DNA or RNA in IUPAC codes of either case; spaces are skipped. T and U are one base. It
    /// matches upper-case sequence, and with Options::ignore_case lower-case too.
    [[nodiscard]] KMPDFA_API static Pattern iupac(std::string_view codes);

    /// The text `utf8`, converted to `encoding`. With `folding`, whole characters match in either
    /// case; half of a UTF-16 code unit is never taken for a letter.
    [[nodiscard]] KMPDFA_API static Pattern text(Bytes utf8, Encoding encoding,
                                                 Folding folding = Folding::none);

    /// Appends a literal, or the positions of another pattern.
    KMPDFA_API Pattern& add(const Pattern& more);

    /// Appends `count` positions that allow any byte.
    KMPDFA_API Pattern& add_any(std::size_t count = 1);

    /// Appends a position that allows the bytes from `low` to `high`, both included.
    KMPDFA_API Pattern& add_range(std::uint8_t low, std::uint8_t high);

    /// Appends a position that allows these strings, which have one length.
    KMPDFA_API Pattern& add_one_of(std::vector<std::string> strings);

    [[nodiscard]] std::size_t size() const noexcept { return example_.size(); }
    [[nodiscard]] bool empty() const noexcept { return example_.empty(); }
    [[nodiscard]] bool is_literal() const noexcept { return choices_.empty(); }

    /// One text that the pattern matches. Literals and texts stand in it as they were given, and
    /// any other position gives its first string.
    [[nodiscard]] std::string_view example() const noexcept { return example_; }

    /// The strings that each position allows, in order. Each literal byte is a position.
    [[nodiscard]] KMPDFA_API std::vector<std::vector<std::string>> positions() const;

    /// The positions, spelled so that hex() reads them back.
    [[nodiscard]] KMPDFA_API std::string to_hex() const;

    /// Equal patterns have the same positions, and the same example.
    friend bool operator==(const Pattern&, const Pattern&) = default;

private:
    friend struct detail::PatternList;

    void check_room(std::uint64_t bytes, std::uint64_t choice_bytes) const;

    std::string example_;
    std::string choices_;  ///< The positions that are not literal, as docs/format.md lays them out.
};

}  // namespace kmpdfa
