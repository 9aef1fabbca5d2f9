COMPILER := aarch64-linux-gnu-gcc
LINK_FLAGS := $(ELF_FLAGS) -s -lm
$(OBJECT_FOLDER)/engine/base/stack_bounds.o: TARGET_FLAGS += -DFIRST_GLIBC='"GLIBC_2.17"'
WHEEL_PLATFORM := manylinux_2_31_aarch64
