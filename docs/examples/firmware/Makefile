CC = arm-none-eabi-gcc
CFLAGS = -mcpu=cortex-m0 -mthumb -Os -ffreestanding -Wall -Wextra

modem.elf: modem.c microbit.c microbit.ld board.h reply.h
	$(CC) $(CFLAGS) -nostdlib -T microbit.ld $(filter %.c,$^) -lgcc -o $@

reply.h: replies.txt
	kmpdfa-gen --name reply --layout classes --escapes -f $< -o $@
