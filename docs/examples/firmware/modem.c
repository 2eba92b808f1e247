/* A driver for a cellular modem. It waits for a network and a good signal, sends a greeting, and
 * switches the modem off. The interrupt recognises the replies, and the main loop acts on them. */
#include "board.h"
#include "reply.h"

enum { QUEUE_LENGTH = 16, REGISTRATION_DENIED = 3, WEAKEST_SIGNAL = 10, UNKNOWN_SIGNAL = 99 };

struct reply {
    uint8_t pattern;
    uint8_t arguments; /* Where they begin in `bytes`. */
};

/* Two rings, which the main loop must not fall a whole turn behind. Their counts wrap at 256. */
static volatile uint8_t bytes[256], byte_count;
static volatile struct reply replies[QUEUE_LENGTH];
static volatile uint8_t reply_count;

static void on_byte(uint8_t byte) {
    static reply_state state;
    bytes[byte_count++] = byte;
    state = reply_step(state, byte);
    if (reply_match(state) < 0) return;
    volatile struct reply* const reply = &replies[reply_count % QUEUE_LENGTH];
    reply->pattern = (uint8_t)reply_match(state);
    reply->arguments = (uint8_t)(byte_count - reply_past(state));
    ++reply_count;
}

/* The number that begins at `at`, after any spaces. Its bytes may not have arrived yet. */
static unsigned read_number(uint8_t at) {
    for (unsigned number = 0;; ++at) {
        while (at == byte_count) continue;
        const uint8_t byte = bytes[at];
        if (byte == ' ') continue;
        if (byte < '0' || byte > '9') return number;
        number = 10 * number + (unsigned)(byte - '0');
    }
}

static void on_signal(unsigned strength) {
    const int is_good = strength >= WEAKEST_SIGNAL && strength != UNKNOWN_SIGNAL;
    uart_write(is_good ? "AT+QISEND=0,5\r\n" : "AT+CSQ\r\n");
}

static void on_registration(unsigned status) {
    if (status == REGISTRATION_DENIED) uart_write("AT+COPS=0\r\n");
}

int firmware_main(void) {
    uart_listen(on_byte);
    uart_write("AT+CREG=1\r\n");
    for (uint8_t handled = 0;; ++handled) {
        while (handled == reply_count) continue;
        const volatile struct reply* const reply = &replies[handled % QUEUE_LENGTH];
        switch (reply->pattern) {
            case REPLY_HOME_NETWORK:
            case REPLY_ROAMING: uart_write("AT+CSQ\r\n"); break;
            case REPLY_REGISTRATION: on_registration(read_number(reply->arguments)); break;
            case REPLY_SIGNAL: on_signal(read_number(reply->arguments)); break;
            case REPLY_PROMPT: uart_write("hello"); break;
            case REPLY_SEND_OK: uart_write("AT+QPOWD\r\n"); return 0;
            default: break;
        }
    }
}
