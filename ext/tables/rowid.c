#include "rowid.h"

#include "base/hash.h"
#include "plan.h"

static uint64_t hash_value(const Sqlite *sqlite, sqlite3_value *value, int type) {
  USES_SQLITE(sqlite);
  if (type == SQLITE_INTEGER) return (uint64_t)sqlite3_value_int64(value);
  if (type == SQLITE_FLOAT) {
    double real = sqlite3_value_double(value);
    return hash_text((Text){(const char *)&real, sizeof real});
  }
  const void *bytes = type == SQLITE_TEXT ? sqlite3_value_text(value) : sqlite3_value_blob(value);
  return bytes ? hash_text((Text){bytes, (size_t)sqlite3_value_bytes(value)}) : 0;
}

static uint64_t hash_arguments(const Sqlite *sqlite, const Arguments *arguments) {
  USES_SQLITE(sqlite);
  uint64_t parts[MOST_TABLE_ARGUMENTS][2] = {{0}};
  for (int i = 0; i < arguments->count; i++) {
    int type = arguments->values[i] ? sqlite3_value_type(arguments->values[i]) : SQLITE_NULL;
    if (type == SQLITE_NULL) continue;
    parts[i][0] = (uint64_t)type;
    parts[i][1] = hash_value(sqlite, arguments->values[i], type);
  }
  return hash_text((Text){(const char *)parts, sizeof parts});
}

int64_t first_rowid(const Sqlite *sqlite, Numbering *numbering, int plan, const Arguments *before,
                    const Arguments *now) {
  if (!numbering->has_started) {
    *numbering = (Numbering){.has_started = true, .plan = plan};
    return 0;
  }
  if (!numbering->has_several) {
    if (plan == numbering->plan && !(plan & PLAN_HAS_LIST)) return 0;
    numbering->has_several = true;
    numbering->plain_hash = hash_arguments(sqlite, before);
  }
  uint64_t hash = hash_arguments(sqlite, now);
  return hash == numbering->plain_hash ? 0 : (int64_t)(hash >> 3 | UINT64_C(1) << 61);
}
