// Feeds matchers that are declared in loop() one byte a call, and prints where they match.
#include <avr/sleep.h>

#include <kmpdfa.h>

// Other spellings of a literal, which must not be taken for F().
#define IN_PARENTHESES ("OK")
constexpr char named[] = "ERROR", reset[] = "RESET";

void say(int at, const char* what) {
    Serial.print(at);
    Serial.println(what);
    Serial.flush();
}

void setup() {
    Serial.begin(115200);
}

void loop() {
    static KMPDFA_MATCHER(anywhere, IN_PARENTHESES, named, (named), ::reset, R"(a,b)");
    static KMPDFA_LINE_MATCHER(line, (IN_PARENTHESES));
    static int at = 0;

    const char byte = "BOK\r\nOK"[at];
    if (anywhere.feed(byte) == 0) say(at, " anywhere");
    if (line.feed(byte) == 0) say(at, " line");
    if (++at == 7) {
        noInterrupts();  // With this, a sleep ends the emulator.
        sleep_mode();
    }
}
