// Says AT to a modem, and waits for its reply. To play the modem, open the Serial Monitor, choose
// "Both NL & CR", and type OK or ERROR.
#include <kmpdfa.h>

KMPDFA_MATCHER(reply, "OK\r\n", "ERROR\r\n");

void setup() {
    Serial.begin(9600);
}

void loop() {
    Serial.println(F("AT"));
    switch (reply.wait(Serial, 5000)) {
        case 0: Serial.println(F("the modem is ready")); break;
        case 1: Serial.println(F("the modem refused")); break;
        case kmpdfa::no_match: Serial.println(F("no reply in five seconds")); break;
    }
}
