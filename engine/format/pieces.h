// Pictures and format codes write many small pieces of text.
#ifndef RULEMATH_FORMAT_PIECES_H
#define RULEMATH_FORMAT_PIECES_H

#include "base/buffer.h"

// Most pieces are empty or one byte, which need no call.
static ALWAYS_INLINE void add_piece(Buffer *buffer, Text piece) {
  if (piece.length == 1) {
    buffer_add_byte(buffer, piece.bytes[0]);
  } else if (piece.length > 0) {
    buffer_add(buffer, piece);
  }
}

#endif
