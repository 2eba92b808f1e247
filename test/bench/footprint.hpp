// The memory that a matcher takes, measured from outside it, in the same way for each.
#pragma once

#include <malloc.h>

#include <fstream>
#include <string>

namespace kmpdfa::bench {

/// In bytes, since this object was made.
class Footprint {
public:
    Footprint() {
        malloc_trim(0);
        std::ofstream("/proc/self/clear_refs") << '5';  // forgets the peak so far
        resident_ = resident_peak();
        allocated_ = allocated();
    }

    double kept() const { return allocated() - allocated_; }
    double peak() const { return resident_peak() - resident_; }

private:
    static double allocated() {
        const auto heap = mallinfo2();
        return static_cast<double>(heap.uordblks + heap.hblkhd);
    }

    static double resident_peak() {
        std::ifstream status("/proc/self/status");
        std::string word;
        while (status >> word && word != "VmHWM:") continue;
        double kibibytes = 0;
        status >> kibibytes;
        return 1024 * kibibytes;
    }

    double resident_ = 0;
    double allocated_ = 0;
};

}  // namespace kmpdfa::bench
