// Switches the LED when "led on" or "led off" arrives, in any case and amid any other text. It
// never blocks, so loop() is free for other work.
#include <kmpdfa.h>

// Some boards, many with an ESP32 among them, name no LED. Set the pin of yours here.
#ifdef LED_BUILTIN
const int led = LED_BUILTIN;
#else
const int led = 2;
#endif

KMPDFA_MATCHER_IGNORE_CASE(command, "led on", "led off");

void setup() {
    pinMode(led, OUTPUT);
    Serial.begin(9600);
}

void loop() {
    if (Serial.available() == 0) return;
    const int which = command.feed(Serial.read());
    if (which == kmpdfa::no_match) return;
    digitalWrite(led, which == 0 ? HIGH : LOW);
    Serial.println(which == 0 ? F("lit") : F("dark"));
}
