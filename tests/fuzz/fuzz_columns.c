// A document from two named columns that hold the same cell.
#include "harness.h"

#include "language/columns.h"

const size_t part_count = 3;

static void read_back(Context *context, void *document) {
  Source source = {*(Text *)document, false};
  checked_json(context, document_read(context, source, &shape_whole, "the result"));
}

static void make(Context *context, void *argument) {
  const Input *input = *(const Input **)argument;
  Text names[] = {input->parts[0], input->parts[2]};
  bool is_blob = input->flags & FLAG_BLOB;
  Cell cell = {.kind = is_blob                       ? CELL_BLOB
                       : input->flags & FLAG_CLASSIC ? CELL_JSON
                                                     : CELL_TEXT,
               .content = source_of(context, input->parts[1], is_blob).content};
  Text document = columns_write(context, columns_lay_out(context, names, 2), (Cell[]){cell, cell});
  check_text(document);
  if (!attempt(context, read_back, &document))
    require(context->error.failure != FAILURE_ERROR, "the result is a document");
}

void fuzz(Context *context, const Input *input) { succeeds(context, make, (void *)&input); }
