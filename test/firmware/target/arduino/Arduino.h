// As much of Arduino's core as the library names, for building it on this machine.
#pragma once

struct Stream {
    int read();
};

unsigned long millis();
void yield();
