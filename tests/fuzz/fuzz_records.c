// Files of JSON Lines, or of one array.
#include "harness.h"

#include "json/records.h"

const size_t part_count = 1;

static void read_record(Context *context, void *record) {
  Source source = {((Record *)record)->json, false};
  checked_json(context, document_read(context, source, &shape_whole, "the record"));
}

static void split(Context *context, void *source) {
  Records records;
  Record record;
  int64_t line = 1;
  size_t count = 0;
  records_open(context, &records, *(Source *)source);
  while (records_next(context, &records, &record)) {
    require(++count <= records.file.length, "splitting ends");
    require(record.line >= line, "lines come in order");
    require(!record.json.bytes != !record.error.bytes, "a record has a value or an error");
    line = record.line;
    check_text(record.json.bytes ? record.json : record.error);
    if (record.json.bytes && !attempt(context, read_record, &record))
      require(context->error.failure != FAILURE_ERROR, "a value is a document");
  }
}

void fuzz(Context *context, const Input *input) {
  Source source = source_of(context, input->parts[0], input->flags & FLAG_BLOB);
  succeeds(context, split, &source);
}
