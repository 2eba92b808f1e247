#include <iostream>

#include <kmpdfa/kmpdfa.hpp>

int main() {
    const kmpdfa::Automaton dfa = kmpdfa::compile("WINSTON");
    for (kmpdfa::Match m : dfa.find_all("SIR WINSTON")) std::cout << m.begin << '\n';  // 4
    kmpdfa::Stream stream(dfa);
    for (const char* chunk : {"WIN WIN", "STON"})  // a match may span chunks
        stream.feed(chunk, [](kmpdfa::Match m) { std::cout << m.begin << '\n'; });  // 4

    return dfa.count("SIR WINSTON") == 1 && dfa.is_match(stream.state()) ? 0 : 1;
}
