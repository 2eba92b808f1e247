#include "matchers.hpp"

// From aho_corasick_shim.rs.
extern "C" {
struct AhoBytes {
    const char* data;
    std::size_t size;
};
void* aho_new(const AhoBytes* patterns, std::size_t count, bool longest);
void aho_free(void* matcher);
std::uint64_t aho_sum_of_ends(const void* matcher, AhoBytes text, bool overlapping);
}

namespace kmpdfa::bench::peers {

#ifdef KMPDFA_HAVE_MEMCHR
Work (*const aho_corasick)(const Job&) = [](const Job& job) {
    std::vector<AhoBytes> patterns;
    patterns.reserve(job.patterns.size());
    for (const std::string& bytes : job.patterns) patterns.push_back({bytes.data(), bytes.size()});
    const std::shared_ptr<void> matcher(
        aho_new(patterns.data(), patterns.size(), job.overlap == Overlap::longest), aho_free);
    return over_buffers(job, [matcher, all = job.overlap == Overlap::yes](std::string_view buffer) {
        return aho_sum_of_ends(matcher.get(), {buffer.data(), buffer.size()}, all);
    });
};
#else
Work (*const aho_corasick)(const Job&) = nullptr;
#endif

}  // namespace kmpdfa::bench::peers
