// The C structs of options, checked and turned into the C++ ones. NULL gives the defaults.
#pragma once

#include <kmpdfa/kmpdfa.h>
#include <kmpdfa/dot.hpp>
#include <kmpdfa/image.hpp>

namespace kmpdfa::c_api {

Options converted(const kmpdfa_options* options);
LoadOptions converted(const kmpdfa_load_options* options);
DotOptions converted(const kmpdfa_dot_options* options);

}  // namespace kmpdfa::c_api
