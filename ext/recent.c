#include "recent.h"

#include "bindings.h"
#include "rule.h"
#include "json/token.h"

enum {
  // Comparing a shorter document costs less than asking SQLite whether it is constant.
  LONG_DOCUMENT = 1024,
  // From here on, asking on every row is lost in the cost of reading.
  VERY_LONG_DOCUMENT = 32768,
  MOST_IDLE_BYTES = 128 * 1024,
  MOST_SPARE_BYTES = 16 << 20,
  // A row may have a document or two that only one call reads.
  MOST_MISSES = 2,
  PAUSE = 64,
  // Auxiliary data under a negative number belongs to the whole statement, as that of SQLite's own
  // JSON functions does. A host that dropped it sooner would only be slower.
  STATEMENT_DATA = -0x72756C65,
};

void recent_init(Connection *connection) {
  connection->arena.most_spares = MOST_SPARE_BYTES / ARENA_CHUNK;
  for (size_t mode = 0; mode < COUNT_OF(connection->documents); mode++) {
    shared_init(&connection->documents[mode].shared, &connection->sqlite->allocator,
                &connection->serials);
  }
}

void recent_free(Connection *connection) {
  for (size_t mode = 0; mode < COUNT_OF(connection->documents); mode++) {
    connection->documents[mode].is_on = false;
    shared_free(&connection->documents[mode].shared);
  }
  bindings_release(connection->bindings);
  connection->bindings = NULL;
  arena_drop_spares(&connection->arena);
}

static void end_statement(void *connection) {
  recent_free(connection);
  connection_release(connection);
}

void recent_tie_to_statement(const Call *call) {
  USES_SQLITE(call->sqlite);
  Connection *connection = call->connection;
  // Under a heap limit, something else may need that memory.
  if (connection->arena.spares && sqlite3_soft_heap_limit64(-1) > 0)
    arena_drop_spares(&connection->arena);
  size_t held = bindings_size(connection->bindings) + connection->arena.spare_count * ARENA_CHUNK;
  for (size_t mode = 0; mode < COUNT_OF(connection->documents); mode++) {
    held += arena_used(&connection->documents[mode].shared.values);
  }
  if (held <= MOST_IDLE_BYTES || sqlite3_get_auxdata(call->sql, STATEMENT_DATA)) return;
  connection->references++;
  sqlite3_set_auxdata(call->sql, STATEMENT_DATA, connection, end_statement);
}

static void free_constant(void *shared) {
  const Allocator *allocator = ((SharedRead *)shared)->values.allocator;
  shared_free(shared);
  allocator->release(shared);
}

// An empty holder is offered, and if it is still there on the next call the document is constant.
static NEVER_INLINE SharedRead *find_constant(Call *call, Text content, bool is_blob) {
  USES_SQLITE(call->sqlite);
  SharedRead *shared = sqlite3_get_auxdata(call->sql, DATA);
  if (shared) {
    call->is_provisional = true;
    if (!shared->source.content.bytes) shared_hold(&call->context, shared, content, is_blob);
    return shared;
  }
  Connection *connection = call->connection;
  if (content.length > VERY_LONG_DOCUMENT || ++connection->reads % CALLS_PER_OFFER == 0) {
    if (!(shared = sqlite3_malloc(sizeof *shared))) fail_fatally(&call->context, FAILURE_MEMORY);
    shared_init(shared, &call->sqlite->allocator, &connection->serials);
    sqlite3_set_auxdata(call->sql, DATA, shared, free_constant);
  }
  return NULL;
}

// It only tells when copying may be worth while.
static ALWAYS_INLINE uint64_t glance(Text text) {
  if (text.length < 32) return text.length;
  return text.length + eight_bytes(text.bytes + 16) * 3 +
         eight_bytes(text.bytes + text.length / 2) * 5 +
         eight_bytes(text.bytes + text.length - 24) * 7;
}

// Copying starts when two calls in a row have documents that look alike, and stops when several
// copies in a row served one call each. So a statement with one call a row pays only for a glance.
static ALWAYS_INLINE SharedRead *find_recent(Call *call, RecentDocument *recent, Source source) {
  if (recent->is_on) {
    if (source_equal(recent->shared.source, source)) {
      recent->misses = recent->pause = 0;
      call->has_kept |= source.content.length > LONG_DOCUMENT; // a wider reading may follow
      return &recent->shared;
    }
    recent->is_on = ++recent->misses <= MOST_MISSES;
  }
  if (!recent->is_on) {
    uint64_t last = recent->look;
    recent->look = glance(source.content);
    if (LIKELY(recent->look != last) || (recent->pause > 0 && --recent->pause > 0)) return NULL;
    recent->is_on = true;
    recent->misses = 0;
    recent->pause = PAUSE; // unless a call finds the copy
  }
  call->is_provisional = call->has_kept = true;
  shared_hold(&call->context, &recent->shared, source.content, source.is_blob);
  return &recent->shared;
}

bool recent_document(Call *call, const Compiled *compiled, Text content, bool is_blob,
                     Value *value) {
  Source source = {content, is_blob};
  Context *context = &call->context;
  if (!call->may_share || compiled->options.max_stack || !shared_admits(context, source))
    return false;
  SharedRead *shared =
      content.length > LONG_DOCUMENT ? find_constant(call, content, is_blob) : NULL;
  if (!shared) shared = find_recent(call, &call->connection->documents[context->decimal], source);
  if (!shared) return false;
  call->is_provisional = true;
  return call->is_provisional =
             shared_take(context, shared, compiled->program.shape, compiled->sharer, value);
}
