/* Says AT to a modem on the UART until it answers OK. */
#include "board.h"
#include "reply.h"

static int wait_for_reply(void) {
    reply_state state = 0;
    while (reply_match(state) < 0) state = reply_step(state, uart_read());
    return reply_match(state);
}

int firmware_main(void) {
    for (;;) {
        uart_write("AT\r\n");
        switch (wait_for_reply()) {
            case REPLY_OK_CR_LF: uart_write("ATD5550100;\r\n"); return 0;
            case REPLY_ERROR_CR_LF: break;
            case REPLY_PLUS_CME_ERROR_COLON: uart_write("AT+CFUN=1\r\n"); break;
        }
    }
}
