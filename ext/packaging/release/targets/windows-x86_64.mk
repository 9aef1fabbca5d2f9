COMPILER := x86_64-w64-mingw32-gcc
LIBRARY := rulemath.dll
PROGRAM_SUFFIX := .exe
ARCHIVE_TYPE := zip
# Windows 8 is the first that tells a stack's bounds. MinGW's printf and strtod are the standard's.
TARGET_FLAGS := -D_WIN32_WINNT=0x0602 -D__USE_MINGW_ANSI_STDIO=1
# MinGW's isnan and its kin have a branch for float, which is compiled for a double too.
TARGET_FLAGS += -Wno-float-conversion
LINK_FLAGS := -shared -static -s -Wl,--no-insert-timestamp
TARGET_NOTICES = && $(call notice,The MinGW-w64 runtime,cat /usr/share/doc/mingw-w64-common/copyright)
WHEEL_PLATFORM := win_amd64
