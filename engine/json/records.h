// Splits a file into records, one at a time: the lines of JSON Lines, or the items of one array.
// A record that is not JSON does not stop the rest.
//
// A file is an array when it starts with a bracket, unless that closes on its own line and more
// lines follow, or never closes and lines of records follow. Splitting looks only at line ends,
// quotes, comments and brackets, and works on the file's own encoding, so it needs no memory.
#ifndef RULEMATH_JSON_RECORDS_H
#define RULEMATH_JSON_RECORDS_H

#include "json/document.h"
#include "json/encoding.h"

typedef enum { RECORDS_LINES, RECORDS_ITEMS, RECORDS_AFTER_ARRAY, RECORDS_DONE } RecordsState;

typedef struct {
  Text file; // must outlast this
  Encoding encoding;
  size_t at, unit_count; // in units of the encoding
  uint32_t line_end;     // a line feed, or a carriage return in a file that has none
  int64_t line;
  RecordsState state;
} Records;

// One of the two texts has NULL for its bytes. Both lie in the arena.
typedef struct {
  int64_t line; // on which it starts, from 1
  Text json;    // strict
  Text error;   // "Code: message"
} Record;

void records_open(Context *context, Records *records, Source source);

// Returns false at the end.
bool records_next(Context *context, Records *records, Record *record);

#endif
