#include <iostream>

#include <kmpdfa/kmpdfa.hpp>

int main() {
    const kmpdfa::Automaton dfa = kmpdfa::compile("WINSTON");
    if (const auto match = dfa.find("SIR WINSTON")) std::cout << match->begin << '\n';

    try {
        static_cast<void>(kmpdfa::compile(""));
    } catch (const kmpdfa::Error& error) {
        std::cout << error.what() << '\n';
    }
}
