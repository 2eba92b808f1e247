// Switches the LED when "led on" or "led off" arrives, in any case and amid any other text. It
// never blocks, so loop() is free for other work.
#include <kmpdfa.h>

KMPDFA_MATCHER_IGNORE_CASE(command, "led on", "led off");

void setup() {
    pinMode(LED_BUILTIN, OUTPUT);
    Serial.begin(9600);
}

void loop() {
    if (Serial.available() == 0) return;
    const int which = command.feed(Serial.read());
    if (which == kmpdfa::no_match) return;
    digitalWrite(LED_BUILTIN, which == 0 ? HIGH : LOW);
    Serial.println(which == 0 ? F("lit") : F("dark"));
}
