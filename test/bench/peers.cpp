#include <boost/algorithm/searching/knuth_morris_pratt.hpp>

#include <cstring>

#include "matchers.hpp"

// From memchr_shim.rs.
extern "C" {
void* finder_new(const char* pattern, std::size_t size);
void finder_free(void* finder);
std::uint64_t finder_sum_of_ends(const void* finder, const char* text, std::size_t size);
}

namespace kmpdfa::bench::peers {
namespace {

/// For a searcher in the manner of std::search, which gives the first match or an empty range.
template <class Searcher>
Work by_searcher(const Job& job, Searcher searcher) {
    return over_buffers(job, [searcher](std::string_view buffer) {
        std::uint64_t sum = 0;
        for (const char* at = buffer.begin();;) {
            const auto [begin, end] = searcher(at, buffer.end());
            if (begin == end) return sum;
            sum += static_cast<std::uint64_t>(end - buffer.begin());
            at = end;
        }
    });
}

/// The textbook's `int dfa[256][M]`.
class Textbook {
public:
    explicit Textbook(std::string_view pattern) : length_(pattern.size()), dfa_(256 * length_) {
        std::size_t restart = 0;
        for (std::size_t j = 0; j < length_; ++j) {
            for (std::size_t c = 0; c < 256; ++c)
                dfa_[c * length_ + j] = dfa_[c * length_ + restart];
            unsigned* const row = &dfa_[static_cast<std::uint8_t>(pattern[j]) * length_];
            restart = row[restart];
            row[j] = static_cast<unsigned>(j + 1);
        }
    }

    std::uint64_t operator()(std::string_view text) const {
        std::uint64_t sum = 0;
        for (std::size_t i = 0; i < text.size();) {
            std::size_t j = 0;
            for (; i < text.size() && j < length_; ++i) {
                j = (dfa_.data() + static_cast<std::uint8_t>(text[i]) * length_)[j];
            }
            if (j == length_) sum += i;
        }
        return sum;
    }

private:
    std::size_t length_;
    std::vector<unsigned> dfa_;
};

/// Loads aligned vectors; asking for text ahead would slow it. Vectors of 32 bytes keep up with any
/// memory, and GCC passes wider ones through the stack on a CPU that lacks them.
#ifdef __x86_64__
__attribute__((target_clones("avx2", "default")))
#endif
std::uint64_t
load_all(const char* text, std::size_t size) {
    using Vector = std::uint64_t __attribute__((vector_size(32)));
    Vector seen[2] = {};
    std::size_t at = -reinterpret_cast<std::uintptr_t>(text) % sizeof seen;
    while (at + sizeof seen <= size) {
        for (Vector& vector : seen) {
            Vector loaded;
            std::memcpy(&loaded, text + at, sizeof loaded);
            vector |= loaded;
            at += sizeof loaded;
        }
    }
    const Vector all = seen[0] | seen[1];
    return all[0] | all[1] | all[2] | all[3];
}

}  // namespace

Work memmem(const Job& job) {
    const std::string_view pattern = job.patterns[0];
    return by_searcher(job, [pattern](const char* begin, const char* end) {
        const auto* const found = static_cast<const char*>(
            ::memmem(begin, static_cast<std::size_t>(end - begin), pattern.data(), pattern.size()));
        return found == nullptr ? std::pair(end, end) : std::pair(found, found + pattern.size());
    });
}

Work horspool(const Job& job) {
    const std::string_view pattern = job.patterns[0];
    return by_searcher(job, std::boyer_moore_horspool_searcher(pattern.begin(), pattern.end()));
}

Work boost_kmp(const Job& job) {
    const std::string_view pattern = job.patterns[0];
    return by_searcher(job, boost::algorithm::knuth_morris_pratt(pattern.begin(), pattern.end()));
}

Work textbook(const Job& job) {
    return [&text = *job.text, walk = Textbook(job.patterns[0])] { return walk(text); };
}

Work limit(const Job& job) {
    return [&text = *job.text] { return load_all(text.data(), text.size()); };
}

#ifdef KMPDFA_HAVE_MEMCHR
Work (*const memchr)(const Job&) = [](const Job& job) {
    const std::string& pattern = job.patterns[0];
    const std::shared_ptr<void> finder(finder_new(pattern.data(), pattern.size()), finder_free);
    return over_buffers(job, [finder](std::string_view buffer) {
        return finder_sum_of_ends(finder.get(), buffer.data(), buffer.size());
    });
};
#else
Work (*const memchr)(const Job&) = nullptr;
#endif

}  // namespace kmpdfa::bench::peers
