COMPILER := musl-gcc
LINK_FLAGS := $(ELF_FLAGS) -s
WHEEL_PLATFORM := musllinux_1_2_x86_64
