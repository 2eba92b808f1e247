// Real text from Debian's packages, and the patterns that are drawn from it.
#pragma once

#include <array>
#include <random>

#include "workload.hpp"

namespace kmpdfa::bench {

inline constexpr std::array corpus_names{"english", "chinese", "genome", "code", "binary"};

inline constexpr std::size_t text_bytes = std::size_t{512} << 10;

/// A whole corpus, or the list "english-words" or "chinese-words" with a word on each line, read
/// once. Throws if its package is missing.
const std::string& corpus(const std::string& name);

/// Choices that depend on a label and on KMPDFA_BENCH_SEED, and on nothing else.
class Draw {
public:
    explicit Draw(const std::string& label);

    std::size_t below(std::size_t bound) { return random_() % bound; }

    /// Any `size` adjacent bytes of `text`.
    std::string slice(std::string_view text, std::size_t size);

    /// Random letters and digits.
    std::string token(std::size_t size);

private:
    std::mt19937_64 random_;
};

/// `unit` over and over, cut to `size`.
std::string repeated(std::string_view unit, std::size_t size);

inline Text share(std::string text) {
    return std::make_shared<const std::string>(std::move(text));
}

}  // namespace kmpdfa::bench
