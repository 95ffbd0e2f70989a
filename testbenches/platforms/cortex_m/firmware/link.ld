/* The image is loaded into cleared RAM, so nothing has to be copied or zeroed at start-up. */
MEMORY { ram (rwx) : ORIGIN = 0, LENGTH = 64K }
ENTRY(on_reset)

SECTIONS {
    .text : {
        /* The vector table: the top of the stack, and the reset handler in Thumb state. */
        LONG(ORIGIN(ram) + LENGTH(ram))
        LONG(on_reset | 1)
        *(.text*) *(.rodata*) *(.data*)
    } > ram
    .bss : { *(.bss*) } > ram
    /DISCARD/ : { *(.ARM.exidx*) }
}
