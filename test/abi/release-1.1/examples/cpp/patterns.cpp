// Class patterns: wildcards, IUPAC codes and Unicode case.
#include <cassert>

#include <kmpdfa/kmpdfa.hpp>

int main() {
    using kmpdfa::Pattern;

    const auto header = kmpdfa::compile(Pattern::hex("4D 5A ?? ?? 50 45"));
    assert(header.contains("MZ\x01\x02PE"));

    const auto city = kmpdfa::compile("москва", {.unicode_case = true});
    assert(city.count("Москва, МОСКВА") == 2);

    Pattern reply = "HTTP/1.";
    reply.add_range('0', '1').add(" ").add_one_of({"200", "204"});
    const auto mixed = kmpdfa::compile_set({reply, Pattern::iupac("WGATAR"), "a literal"});
    assert(mixed.find("HTTP/1.1 204 No Content") == (kmpdfa::Match{0, 12, 0}));

    const Pattern wide = Pattern::text("key", kmpdfa::Encoding::utf16le, kmpdfa::Folding::ascii);
    assert(wide.to_hex() == "(4B 00|6B 00) (45 00|65 00) (59 00|79 00)");
}
