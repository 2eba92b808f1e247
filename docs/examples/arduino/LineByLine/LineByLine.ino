// Tells a modem's replies by how their lines begin, and reads the number in one of them. To play
// the modem, open the Serial Monitor, choose "Both NL & CR", and type OK, SEND OK or +CSQ: 17,99.
#include <kmpdfa.h>

KMPDFA_LINE_MATCHER(reply, "OK\r", "+CSQ:", "+CREG:", "+CREG: 0,1");

void setup() {
    Serial.begin(9600);
}

void loop() {
    switch (reply.wait(Serial, 1000)) {
        case 0: Serial.println(F("done")); break;
        case 1: Serial.println(Serial.parseInt()); break;
        case 2: Serial.println(F("not at home")); break;
        case 3: Serial.println(F("on the home network")); break;
    }
}
