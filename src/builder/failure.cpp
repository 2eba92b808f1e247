#include <kmpdfa/failure.hpp>

#include <kmpdfa/detail/construct.hpp>

#include "builder/pattern_list.hpp"

namespace kmpdfa {

FailureFunction::FailureFunction(Bytes pattern, bool ignore_case) {
    detail::check_pattern(pattern);
    borders_.resize(pattern.size() + 1);
    if (ignore_case) {
        detail::fill_borders(detail::folded(pattern.view()), borders_.data());
    } else {
        detail::fill_borders(pattern.view(), borders_.data());
    }
}

std::vector<std::size_t> FailureFunction::partial_match() const {
    return {borders_.begin() + 1, borders_.end()};
}

std::vector<std::ptrdiff_t> FailureFunction::next() const {
    std::vector<std::ptrdiff_t> next{-1};
    next.insert(next.end(), borders_.begin() + 1, borders_.end() - 1);
    return next;
}

std::vector<std::size_t> FailureFunction::shifts() const {
    std::vector<std::size_t> shifts = partial_match();
    for (std::size_t k = 1; k <= shifts.size(); ++k) shifts[k - 1] = k - borders_[k];
    return shifts;
}

}  // namespace kmpdfa
