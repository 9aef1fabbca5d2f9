COMPILER := musl-gcc
LINK_FLAGS := $(ELF_FLAGS) -s
