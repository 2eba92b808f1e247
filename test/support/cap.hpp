#pragma once

#include <cstdlib>
#include <string>

namespace kmpdfa::test {

/// Sets KMPDFA_ISA for its lifetime.
class Cap {
public:
    explicit Cap(const char* instruction_set) {
        if (const char* const before = std::getenv(name)) before_ = before;
        setenv(name, instruction_set, 1);
    }
    Cap(const Cap&) = delete;
    Cap& operator=(const Cap&) = delete;
    ~Cap() { setenv(name, before_.c_str(), 1); }

private:
    static constexpr const char* name = "KMPDFA_ISA";
    std::string before_;
};

}  // namespace kmpdfa::test
