WARNINGS = -Wall -Wextra

modem.elf: modem.c microbit.c microbit.ld board.h reply.h
	arm-none-eabi-gcc -mcpu=cortex-m0 -mthumb -Os -ffreestanding $(WARNINGS) \
	    -nostdlib -T microbit.ld $(filter %.c,$^) -lgcc -o $@

modem-avr.elf: modem.c atmega.c board.h reply.h
	avr-gcc -mmcu=atmega328p -Os $(WARNINGS) $(filter %.c,$^) -o $@

reply.h: replies.txt
	kmpdfa-gen --name reply --layout packed --line-start --longest \
	    --escapes --columns name,pattern -f $< -o $@
