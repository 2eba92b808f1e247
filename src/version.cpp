#include <kmpdfa/version.hpp>

namespace kmpdfa {

std::string_view version() noexcept {
    return KMPDFA_VERSION;
}

}  // namespace kmpdfa
