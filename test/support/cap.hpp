#pragma once

#include <cstdlib>
#include <string>

namespace kmpdfa::test {

/// Sets KMPDFA_ISA for its lifetime.
class Cap {
public:
    explicit Cap(const char* instruction_set) {
        if (const char* const before = std::getenv(name)) before_ = before;
        set(instruction_set);
    }
    Cap(const Cap&) = delete;
    Cap& operator=(const Cap&) = delete;
    ~Cap() { set(before_.c_str()); }

private:
    static void set(const char* value) {
#ifdef _WIN32
        _putenv_s(name, value);
#else
        setenv(name, value, 1);
#endif
    }

    static constexpr const char* name = "KMPDFA_ISA";
    std::string before_;
};

}  // namespace kmpdfa::test
