// Waits on a scripted stream, and prints each result, the bytes left and the tenths of a second.
#include <avr/sleep.h>

#include <kmpdfa.h>

extern volatile unsigned long timer0_millis;

/// Gives its text at one byte each `gap` milliseconds, and then nothing; or `filler` for ever.
class Script : public Stream {
public:
    Script(const char* text, unsigned long gap, int filler = -1)
        : text_(text), gap_(gap), filler_(filler) {}

    int read() override {
        if (millis() - last_ < gap_) return -1;
        last_ = millis();
        return *text_ == '\0' ? filler_ : static_cast<uint8_t>(*text_++);
    }
    int available() override { return strlen(text_); }
    int peek() override { return -1; }
    size_t write(uint8_t) override { return 0; }

private:
    const char* text_;
    unsigned long gap_;
    int filler_;
    unsigned long last_ = millis();
};

struct Modem {
    KMPDFA_MATCHER(reply, "OK\r\n", "ERROR\r\n", "ab", "\xFF\x80\xFF");
} modem;

void report(Script& script, unsigned long timeout) {
    const unsigned long began = millis();
    const int which = modem.reply.wait(script, timeout);
    const unsigned long tenths = (millis() - began + 50) / 100;
    Serial.print(which);
    Serial.print(' ');
    Serial.print(script.available());
    Serial.print(' ');
    Serial.println(tenths);
    Serial.flush();
}

void wrap_in(unsigned long milliseconds) {
    noInterrupts();
    timer0_millis = -milliseconds;
    interrupts();
}

void setup() {
    Serial.begin(115200);

    Script several("ERROK\r\nERROR\r\naab\xFF\xFF\x80\xFF\x80\xFFOK", 0);
    for (int i = 0; i < 5; ++i) report(several, 100);
    Script rest("\r\n!", 0);
    report(rest, 100);

    Script trickle("....OK\r\n", 40);
    report(trickle, 100);
    Script flood("", 0, 'O');
    report(flood, 100);

    wrap_in(50);
    Script silent("", 0);
    report(silent, 200);
    wrap_in(50);
    Script late("OK\r\n", 25);
    report(late, 200);

    noInterrupts();  // With this, a sleep ends the emulator.
    sleep_mode();
}

void loop() {}
