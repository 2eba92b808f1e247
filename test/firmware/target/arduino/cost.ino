// A sketch that talks to a modem, with the wait or without it.
#include <kmpdfa.h>

#ifdef WITH_WAIT
KMPDFA_MATCHER(reply, "OK\r\n", "ERROR\r\n");
#endif

void setup() {
    Serial.begin(9600);
}

void loop() {
    Serial.write('?');
#ifdef WITH_WAIT
    Serial.write(reply.wait(Serial, 1000));
#else
    Serial.write(Serial.read());
#endif
}
