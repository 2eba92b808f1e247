#include "palette.hpp"

#include <cstdlib>
#include <map>
#include <sstream>

#include "system/terminal.hpp"

namespace kmpdfa::tools {
namespace {

std::string variable(const char* name) {
    const char* const value = std::getenv(name);
    return value == nullptr ? "" : value;
}

}  // namespace

Palette Palette::choose(When when) {
    if (when == When::never) return {};
    const bool is_shown = shows_colour(Standard::output);
    if (when == When::automatic && !(is_shown && variable("NO_COLOR").empty())) return {};

    std::map<std::string, std::string> codes;
    std::istringstream settings("ms=01;31:fn=35:ln=32:bn=32:se=36:" + variable("GREP_COLORS"));
    for (std::string setting; std::getline(settings, setting, ':');) {
        const std::string name = setting.substr(0, setting.find('='));
        const std::string code = name == setting ? "" : setting.substr(name.size() + 1);
        if (code.find_first_not_of("0123456789;") != code.npos) break;
        codes[name == "mt" ? "ms" : name] = code;
    }
    const std::string erase = codes.contains("ne") ? "" : "\33[K";
    const auto ink = [&](const char* name) {
        const std::string& code = codes[name];
        return code.empty() ? Ink{} : Ink{"\33[" + code + 'm' + erase, "\33[m" + erase};
    };
    return {ink("fn"), ink("ln"), ink("bn"), ink("se"), ink("ms")};
}

}  // namespace kmpdfa::tools
