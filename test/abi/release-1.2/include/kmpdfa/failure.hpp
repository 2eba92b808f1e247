// The failure function, in the forms that textbooks print it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <kmpdfa/bytes.hpp>
#include <kmpdfa/detail/visibility.hpp>

namespace kmpdfa {

/// For each prefix of a pattern of M bytes, the length of its longest proper border: the longest
/// shorter prefix that also ends it. The examples are for ABCDABD.
class KMPDFA_API FailureFunction {
public:
    /// Takes O(M) time. Throws Error if the pattern is empty or longer than max_pattern_bytes.
    explicit FailureFunction(Bytes pattern, bool ignore_case = false);

    /// The partial match table, or prefix function, M entries: 0 0 0 0 1 2 0.
    [[nodiscard]] std::vector<std::size_t> partial_match() const;

    /// Where the pattern goes on after a mismatch at each of its M bytes: -1 0 0 0 0 1 2.
    [[nodiscard]] std::vector<std::ptrdiff_t> next() const;

    /// Indexed by prefix length, M + 1 entries: 0 0 0 0 0 1 2 0.
    [[nodiscard]] std::vector<std::size_t> borders() const { return borders_; }

    /// How far the pattern shifts after k = 1..M matched bytes: 1 2 3 4 4 4 7.
    [[nodiscard]] std::vector<std::size_t> shifts() const;

private:
    std::vector<std::size_t> borders_;
};

}  // namespace kmpdfa
