// A sketch that talks to a modem, and waits for its reply if MATCHER declares one.
#include <kmpdfa.h>

#ifdef MATCHER
MATCHER;
#endif

void setup() {
    Serial.begin(9600);
}

void loop() {
    Serial.write('?');
#ifdef MATCHER
    Serial.write(reply.wait(Serial, 1000));
#else
    Serial.write(Serial.read());
#endif
}
