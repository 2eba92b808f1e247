// The benchmark is a list of workloads. In a workload, several matchers each do the same jobs.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include <kmpdfa/match.hpp>

namespace kmpdfa::bench {

using Text = std::shared_ptr<const std::string>;

struct Job {
    std::vector<std::string> patterns;
    Text text;
    std::size_t piece_bytes = SIZE_MAX;  ///< The text comes in buffers, or chunks, of this size.
    Overlap overlap = Overlap::no;       ///< Only the matchers of sets know other rules.

    template <class Use>
    void for_each_piece(Use use) const {
        const char* const end = text->data() + text->size();
        for (const char* at = text->data(); at < end;) {
            const std::size_t size = std::min(piece_bytes, static_cast<std::size_t>(end - at));
            use(std::string_view(at, size));
            at += size;
        }
    }
};

/// What is timed. A search returns the sum of its matches' end offsets.
using Work = std::function<std::uint64_t()>;

/// Thrown where a peer fails by a fault of its own. The workload goes on without it.
struct PeerFault : std::runtime_error {
    using std::runtime_error::runtime_error;
};

struct Matcher {
    std::string name;
    Work (*prepare)(const Job&);  ///< Not timed; null if this build lacks the matcher.
    bool searches = true;         ///< Whether its sum must agree with the others'.
};

struct Workload {
    std::string name;  ///< The suite, a slash, and what sets the workload apart.
    std::vector<Matcher> matchers;
    std::function<std::vector<Job>()> make_jobs;
};

/// Work that searches each piece of the text as a buffer of its own.
template <class Search>
Work over_buffers(const Job& job, Search search) {
    return [&job, search] {
        std::uint64_t sum = 0;
        job.for_each_piece([&](std::string_view buffer) { sum += search(buffer); });
        return sum;
    };
}

}  // namespace kmpdfa::bench
