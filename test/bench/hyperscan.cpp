#include <dlfcn.h>
#include <hs.h>

#include <cstdlib>
#include <numeric>
#include <stdexcept>

#include "matchers.hpp"

namespace kmpdfa::bench::hyperscan {
namespace {

void check(hs_error_t status) {
    // 5.4.0 does this for a rare set of mixed lengths.
    if (status == HS_UNKNOWN_ERROR) throw PeerFault("Hyperscan failed with an internal error");
    if (status != HS_SUCCESS) throw std::runtime_error("Hyperscan: " + std::to_string(status));
}

/// Debian's Hyperscan chooses its instruction set by the CPU, but exports each one's functions
/// under a prefix. Where kmpdfa is held to AVX2, these hold Hyperscan to it too.
class Target {
    hs_platform_info_t avx2_{HS_TUNE_FAMILY_GENERIC, HS_CPU_FEATURES_AVX2, 0, 0};
    bool is_held_ = [] {
        const char* const cap = std::getenv("KMPDFA_ISA");
        return cap != nullptr && std::string_view(cap) == "avx2" &&
               __builtin_cpu_supports("avx2") && dlsym(RTLD_DEFAULT, "avx2_hs_scan") != nullptr;
    }();

    template <class Function>
    Function* chosen(Function* usual, const char* for_avx2) const {
        return is_held_ ? reinterpret_cast<Function*>(dlsym(RTLD_DEFAULT, for_avx2)) : usual;
    }

public:
    const hs_platform_info_t* platform = is_held_ ? &avx2_ : nullptr;
    decltype(&hs_scan) scan = chosen(hs_scan, "avx2_hs_scan");
    decltype(&hs_scan_stream) scan_stream = chosen(hs_scan_stream, "avx2_hs_scan_stream");
};

const Target target;

std::shared_ptr<hs_database_t> database_for(const Job& job, unsigned mode) {
    std::vector<const char*> patterns;
    std::vector<std::size_t> lengths;
    for (const std::string& pattern : job.patterns) {
        patterns.push_back(pattern.data());
        lengths.push_back(pattern.size());
    }
    std::vector<unsigned> ids(patterns.size());
    std::iota(ids.begin(), ids.end(), 0U);

    hs_database_t* database = nullptr;
    hs_compile_error_t* error = nullptr;
    check(patterns.size() == 1
              ? hs_compile_lit(patterns[0], 0, lengths[0], mode, target.platform, &database, &error)
              : hs_compile_lit_multi(patterns.data(), nullptr, ids.data(), lengths.data(),
                                     static_cast<unsigned>(ids.size()), mode, target.platform,
                                     &database, &error));
    return {database, hs_free_database};
}

std::shared_ptr<hs_database_t> database_for(const std::vector<std::string>& regexes) {
    std::vector<const char*> texts(regexes.size());
    std::ranges::transform(regexes, texts.begin(),
                           [](const std::string& regex) { return regex.c_str(); });
    std::vector<unsigned> ids(texts.size());
    std::iota(ids.begin(), ids.end(), 0U);

    hs_database_t* database = nullptr;
    hs_compile_error_t* error = nullptr;
    check(hs_compile_multi(texts.data(), nullptr, ids.data(), static_cast<unsigned>(ids.size()),
                           HS_MODE_BLOCK, target.platform, &database, &error));
    return {database, hs_free_database};
}

struct Scanner {
    explicit Scanner(std::shared_ptr<hs_database_t> compiled) : database(std::move(compiled)) {
        hs_scratch_t* room = nullptr;
        check(hs_alloc_scratch(database.get(), &room));
        scratch = {room, hs_free_scratch};
    }

    std::shared_ptr<hs_database_t> database;
    std::shared_ptr<hs_scratch_t> scratch;
};

/// Hyperscan reports every end, so this drops the matches that overlap, unless all are wanted.
struct Tally {
    explicit Tally(const Job& job)
        : patterns(job.patterns.data()), wants_all(job.overlap == Overlap::yes) {}

    const std::string* patterns;
    bool wants_all;
    std::uint64_t last_end = 0;
    std::uint64_t sum = 0;

    static int add(unsigned id, unsigned long long /*begin*/, unsigned long long end,
                   unsigned /*flags*/, void* context) {
        Tally& tally = *static_cast<Tally*>(context);
        if (tally.wants_all || end - tally.patterns[id].size() >= tally.last_end) {
            tally.sum += tally.last_end = end;
        }
        return 0;
    }
};

Work scan_buffers(const Job& job, const Scanner& scanner) {
    return over_buffers(job, [scanner, &job](std::string_view buffer) {
        Tally tally(job);
        check(target.scan(scanner.database.get(), buffer.data(),
                          static_cast<unsigned>(buffer.size()), 0, scanner.scratch.get(),
                          Tally::add, &tally));
        return tally.sum;
    });
}

}  // namespace

Work block(const Job& job) {
    return scan_buffers(job, Scanner(database_for(job, HS_MODE_BLOCK)));
}

Work expressions(const Job& job, const std::vector<std::string>& regexes) {
    return scan_buffers(job, Scanner(database_for(regexes)));
}

Work compile_expressions(const std::vector<std::string>& regexes) {
    return [regexes] { return std::uint64_t{database_for(regexes) != nullptr}; };
}

Work longest_prefix(const Job& job) {
    std::vector<std::string> anchored = job.patterns;
    for (std::string& pattern : anchored) pattern.insert(0, "^\\Q").append("\\E");
    return over_buffers(job, [scanner = Scanner(database_for(anchored))](std::string_view buffer) {
        const auto keep = [](unsigned, unsigned long long, unsigned long long end, unsigned,
                             void* longest) {
            *static_cast<std::uint64_t*>(longest) = end;
            return 0;
        };
        std::uint64_t longest = 0;
        check(target.scan(scanner.database.get(), buffer.data(),
                          static_cast<unsigned>(buffer.size()), 0, scanner.scratch.get(), keep,
                          &longest));
        return longest;
    });
}

Work stream(const Job& job) {
    return [&job, scanner = Scanner(database_for(job, HS_MODE_STREAM))] {
        Tally tally(job);
        hs_stream_t* open = nullptr;
        check(hs_open_stream(scanner.database.get(), 0, &open));
        job.for_each_piece([&](std::string_view chunk) {
            check(target.scan_stream(open, chunk.data(), static_cast<unsigned>(chunk.size()), 0,
                                     scanner.scratch.get(), Tally::add, &tally));
        });
        check(hs_close_stream(open, scanner.scratch.get(), Tally::add, &tally));
        return tally.sum;
    };
}

Work compile(const Job& job) {
    return [&job] { return std::uint64_t{database_for(job, HS_MODE_BLOCK) != nullptr}; };
}

}  // namespace kmpdfa::bench::hyperscan
