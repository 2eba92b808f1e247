// Expands a few fuzzed bytes into patterns and a long text. Raw bytes would seldom match, and would
// end before a vector loop began. So everything is made of one short motif and a small alphabet:
// the patterns overlap themselves and each other, and the text has stretches of matches, of near
// misses and of nothing, which drive a search from the filter to the table and back.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include <fuzzer/FuzzedDataProvider.h>

#include <kmpdfa/options.hpp>

#include "support/criteria_oracle.hpp"
#include "support/front_ends.hpp"

namespace kmpdfa::fuzz {

class Scenario {
public:
    /// `seed` changes with every byte of the input.
    Scenario(FuzzedDataProvider& input, std::uint32_t seed) : dice(seed), input_(input) {
        // No mutation inherits this, or the fuzzer would favour the slow cases for what they reach.
        const bool is_large = dice.one_in(large_rarity);
        length_log_ = is_large ? max_length_log : usual_length_log;
        const std::size_t pattern_count =
            pick(3) == 0 ? 1 : scaled(is_large ? max_patterns_log : usual_patterns_log);
        const bool has_class_patterns = pick(4) == 1;
        options.ignore_case = query.ignore_case = pick(2) == 1;
        options.whole_words = query.whole_words = pick(4) == 1;
        options.layout =
            pick(4) == 1 ? Layout::pieces : static_cast<Layout>(pick(has_class_patterns ? 3 : 4));
        options.strategy = pick(8) == 1 ? Strategy::walk : Strategy::automatic;
        query.alignment = pick(8) == 1 ? 2 + pick(7) : 1;
        query.word_edges = pick(6) == 1;
        if (query.word_edges && pick(2) == 1) query.word_chars = {"“"};
        query.line_start = pick(8) == 1;
        query.line_end = pick(8) == 1;

        for (std::size_t left = 1 + pick(6); left > 0; --left) alphabet_ += likely_letters();
        for (std::size_t left = scaled(4); left > 0; --left) motif_ += symbol();
        while (patterns_.size() < pattern_count) patterns_.push_back(make_pattern(pattern_count));
        for (std::string& pattern : patterns_) {
            mix_case(pattern);
            const bool is_class = has_class_patterns &&
                                  (query.patterns.size() < 3 || options.layout == Layout::pieces);
            query.patterns.push_back(is_class ? with_choices(pattern) : Pattern(pattern));
        }

        const std::size_t text_log = !is_large         ? usual_text_log
                                     : dice.one_in(32) ? long_text_log
                                                       : large_text_log;
        const std::size_t most =
            std::max(min_text_limit, (std::size_t{1} << text_log) / pattern_count);
        for (std::size_t left = pick(16); left > 0 && text.size() < most; --left) {
            text += make_stretch(std::min(scaled(text_log), most - text.size()));
        }
        mix_case(text);
    }

    test::Dice dice;
    Options options;
    test::Query query;
    std::string text;

private:
    // Most cases are small, and so quick. A large one may pass the widest window of grams, the sets
    // that each filter takes, and the table's longest turn. A set gets less text, as every pattern
    // may match at every byte.
    static constexpr std::size_t large_rarity = 256;
    static constexpr std::size_t usual_patterns_log = 3;
    static constexpr std::size_t usual_length_log = 4;
    static constexpr std::size_t usual_text_log = 6;
    static constexpr std::size_t max_patterns_log = 9;
    static constexpr std::size_t max_length_log = 10;
    static constexpr std::size_t large_text_log = 14;
    static constexpr std::size_t long_text_log = 18;
    static constexpr std::size_t min_text_limit = 64;

    // Each choice may double the states.
    static constexpr std::size_t max_choices = 2;

    std::size_t pick(std::size_t bound) {
        return input_.ConsumeIntegralInRange<std::size_t>(0, bound - 1);
    }

    /// From 1 to 2^`max_log`, with every order of magnitude as likely.
    std::size_t scaled(std::size_t max_log) { return 1 + pick(std::size_t{2} << pick(max_log)); }

    char any_byte() { return input_.ConsumeIntegral<char>(); }
    char symbol() { return alphabet_[pick(alphabet_.size())]; }

    /// Only letters have a case, and few random bytes are letters, spaces or parts of a character.
    std::string likely_letters() {
        switch (pick(6)) {
            case 0: return {any_byte()};
            case 1:
                return input_.PickValueInArray<const char*>(
                    {" ", " ", "é", "“", "𐐀", "\n", "\r\n"});
            default: return {static_cast<char>('a' + pick(26))};
        }
    }

    /// A class pattern that `literal` is one match of.
    Pattern with_choices(std::string_view literal) {
        Pattern pattern;
        for (std::size_t left = max_choices; left > 0 && !literal.empty(); --left) {
            const std::size_t at = pick(literal.size());
            const std::string own(literal.substr(at, 1 + pick(2)));
            pattern.add(literal.substr(0, at)).add_one_of({own, noise(own.size()), spoiled(own)});
            literal.remove_prefix(at + own.size());
            const std::size_t gap = options.layout == Layout::pieces ? pick(literal.size() + 1) : 0;
            pattern.add_any(gap);
            literal.remove_prefix(gap);
        }
        return pattern.add(literal);
    }

    static std::string repeated(std::string_view unit, std::size_t length) {
        std::string bytes(unit);
        while (bytes.size() < length) bytes += bytes;
        bytes.resize(length);
        return bytes;
    }

    std::string noise(std::size_t length) {
        std::string unit(std::min<std::size_t>(length, 4093), '\0');
        for (char& byte : unit) byte = alphabet_[dice.below(alphabet_.size())];
        return repeated(unit, length);
    }

    std::string spoiled(std::string bytes) {
        const std::size_t at = pick(bytes.size());
        bytes[at] = pick(2) == 0 ? symbol() : any_byte();
        return bytes;
    }

    std::string make_pattern(std::size_t count) {
        // The many patterns of a large set would use up the input.
        if (patterns_.size() >= 6) {
            const std::size_t spread = std::size_t{2} << dice.below(length_log_ / 2 + 1);
            const std::size_t length = patterns_[0].size() % 16 + 1 + dice.below(spread);
            return dice.one_in(4) ? repeated(motif_, length) : noise(length);
        }
        const std::size_t length = scaled(count <= 4 ? length_log_ : length_log_ - 1);
        switch (pick(patterns_.empty() ? 3 : 4)) {
            case 0: return repeated(motif_, length);
            case 1: return spoiled(repeated(motif_, length));
            case 2: return noise(length);
            default: return patterns_.back().substr(pick(patterns_.back().size()), length);
        }
    }

    std::string make_stretch(std::size_t length) {
        const std::string& pattern = patterns_[pick(patterns_.size())];
        switch (pick(8)) {
            case 0: return pattern;
            case 1: return repeated(motif_, length);
            case 2: return noise(length);
            case 3: return repeated(std::string{any_byte()}, length);
            case 4: return repeated(pattern, length);
            case 5: return repeated(spoiled(pattern), length);
            case 6: return repeated(pattern.substr(0, 1 + pick(pattern.size())), length);
            default: return repeated(pattern + noise(scaled(12)), length);
        }
    }

    /// Flips the case bit here and there, in letters and in bytes that only look like them.
    void mix_case(std::string& bytes) {
        if (dice.one_in(2)) return;
        const std::size_t gap = std::size_t{1} << (2 * dice.below(6));
        for (std::size_t at = dice.below(gap); at < bytes.size(); at += 1 + dice.below(gap)) {
            bytes[at] ^= 0x20;
        }
    }

    FuzzedDataProvider& input_;
    std::size_t length_log_;
    test::Patterns patterns_;
    std::string alphabet_;
    std::string motif_;
};

}  // namespace kmpdfa::fuzz
