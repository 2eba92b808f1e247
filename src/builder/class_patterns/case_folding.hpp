// Unicode's simple case folding, spelled out as choices.
#pragma once

#include <string>
#include <vector>

#include <kmpdfa/detail/pattern_list.hpp>
#include <kmpdfa/pattern.hpp>

#include "builder/class_patterns/choices.hpp"

namespace kmpdfa::detail {

/// The most characters that fold alike.
inline constexpr std::size_t most_cases = 4;

std::string encoded(char32_t code, Encoding encoding);

/// The encoding of `code`, then those of the same length that fold as it does. `folding` is not
/// none.
std::vector<std::string> cases_of(char32_t code, Encoding encoding, Folding folding);

/// Whether `choice` is between the cases of one character, in some encoding.
bool is_of_cases(Choice choice);

/// The patterns with each whole UTF-8 character in all its cases. ASCII is left to ignore_case,
/// which needs no choices.
PatternList with_unicode_case(const PatternList& patterns);

}  // namespace kmpdfa::detail
