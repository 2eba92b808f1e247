// Expands a few fuzzed bytes into patterns and a long text. Raw bytes would seldom match, and would
// end before a vector loop began. So everything is made of one short motif and a small alphabet:
// the patterns overlap themselves and each other, and the text has stretches of matches, of near
// misses and of nothing, which drive a search from the filter to the table and back.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <random>
#include <string>
#include <string_view>

#include <fuzzer/FuzzedDataProvider.h>

#include <kmpdfa/options.hpp>

#include "support/oracle.hpp"

namespace kmpdfa::fuzz {

/// Choices too many to spend fuzzed bytes on.
class Dice {
public:
    explicit Dice(std::uint32_t seed) : engine_(seed) {}

    std::size_t below(std::size_t bound) { return engine_() % bound; }
    bool one_in(std::size_t chances) { return below(chances) == 0; }

private:
    std::mt19937 engine_;
};

class Scenario {
public:
    explicit Scenario(FuzzedDataProvider& input)
        : dice(input.ConsumeIntegral<std::uint16_t>()), input_(input) {
        const std::size_t pattern_count = pick(2) == 0 ? 1 : scaled(max_patterns_log);
        options.ignore_case = pick(2) == 1;
        options.layout = static_cast<Layout>(pick(pattern_count == 1 ? 4 : 3));
        options.strategy = pick(8) == 1 ? Strategy::walk : Strategy::automatic;

        for (std::size_t left = 1 + pick(6); left > 0; --left) alphabet_ += likely_letter();
        for (std::size_t left = scaled(4); left > 0; --left) motif_ += symbol();
        while (patterns.size() < pattern_count) patterns.push_back(make_pattern(pattern_count));
        for (std::string& pattern : patterns) mix_case(pattern);

        const std::size_t text_log = pick(32) == 1 ? long_text_log : usual_text_log;
        const std::size_t most = std::max(min_text_limit, (1U << text_log) / pattern_count);
        for (std::size_t left = pick(16); left > 0 && text.size() < most; --left) {
            text += make_stretch(std::min(scaled(text_log), most - text.size()));
        }
        mix_case(text);
    }

    Dice dice;
    Options options;
    test::Patterns patterns;
    std::string text;

private:
    // Past the largest set that is filtered, the widest window of grams and the table's longest
    // turn. So long a text is slow, and is kept rare; and a set gets less text, as every pattern
    // may match at every byte.
    static constexpr std::size_t max_patterns_log = 6;
    static constexpr std::size_t max_length_log = 10;
    static constexpr std::size_t long_text_log = 18;
    static constexpr std::size_t usual_text_log = 13;
    static constexpr std::size_t min_text_limit = 4096;

    std::size_t pick(std::size_t bound) {
        return input_.ConsumeIntegralInRange<std::size_t>(0, bound - 1);
    }

    /// From 1 to 2^`max_log`, with every order of magnitude as likely.
    std::size_t scaled(std::size_t max_log) { return 1 + pick(std::size_t{2} << pick(max_log)); }

    char any_byte() { return input_.ConsumeIntegral<char>(); }
    char symbol() { return alphabet_[pick(alphabet_.size())]; }

    /// Only letters have a case, and few random bytes are letters.
    char likely_letter() { return pick(3) == 0 ? any_byte() : static_cast<char>('a' + pick(26)); }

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
        if (patterns.size() >= 6) return noise(patterns[0].size() % 16 + 1 + dice.below(8));
        const std::size_t length = scaled(count <= 4 ? max_length_log : 6);
        switch (pick(patterns.empty() ? 3 : 4)) {
            case 0: return repeated(motif_, length);
            case 1: return spoiled(repeated(motif_, length));
            case 2: return noise(length);
            default: return patterns.back().substr(pick(patterns.back().size()), length);
        }
    }

    std::string make_stretch(std::size_t length) {
        const std::string& pattern = patterns[pick(patterns.size())];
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
    std::string alphabet_;
    std::string motif_;
};

}  // namespace kmpdfa::fuzz
