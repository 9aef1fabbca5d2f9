COMPILER := x86_64-linux-gnu-gcc
LINK_FLAGS := $(ELF_FLAGS) -s -lm
