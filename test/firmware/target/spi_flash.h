/* Stands in for a flash chip that is not mapped. It holds an image with every bit inverted, at an
 * address where these boards have no memory, so only spi_read gives the right bytes. */
#ifndef SPI_FLASH_H
#define SPI_FLASH_H

#include <stddef.h>

#include "board.h"

#define CHIP_ADDRESS 0x70FFFFC1UL

static const uint8_t* chip;
static size_t chip_size;

/* Returns the address of the image. */
static uint32_t fit_chip(const uint8_t* inverted, size_t size) {
    chip = inverted;
    chip_size = size;
    return CHIP_ADDRESS;
}

static uint8_t spi_read(uint32_t address) {
    if (address - CHIP_ADDRESS < chip_size) return (uint8_t)~chip[address - CHIP_ADDRESS];
    uart_write(" outside");
    return 0;
}

#define KMPDFA_RT_READ_BYTE spi_read

#endif
