ENTRY(on_reset)

power = 0x00100000;
uart = 0x10000000;

SECTIONS {
    . = 0x80000000;
    .text : { KEEP(*(.reset)) *(.text*) *(.rodata*) *(.srodata*) }
    .data : ALIGN(4K) { *(.data*) *(.sdata*) *(.bss*) *(.sbss*) }
    stack_top = ALIGN(16) + 16K;
}
