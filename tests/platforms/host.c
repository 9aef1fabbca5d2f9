// Replays a transcript (see transcript.py) on its own SQLite, with the extension loaded.
//
//   host EXTENSION INPUT OUTPUT [STACK]
//
// STACK runs it on a thread with so many bytes of stack, or for 0 the system's default.
#include <sqlite3.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include <windows.h>
#else
#include <pthread.h>
#endif

enum { MOST_PARAMETERS = 1000 };

typedef struct {
  int letter;
  uint32_t size;
  char *bytes;
} Item;

static const char *extension;
static FILE *input, *output;
static sqlite3 *db;
static Item parameters[MOST_PARAMETERS];
static int parameter_count;

static _Noreturn void give_up(const char *cause) {
  (void)fprintf(stderr, "host: %s\n", cause);
  exit(2);
}

static void get(void *bytes, size_t size) {
  if (!bytes || fread(bytes, 1, size, input) != size) give_up("cannot read the transcript");
}

static void put(int letter, const void *bytes, size_t size) {
  (void)fputc(letter, output);
  (void)fwrite(&(uint32_t){(uint32_t)size}, sizeof(uint32_t), 1, output);
  if (size > 0) (void)fwrite(bytes, 1, size, output);
}

static void put_column(sqlite3_stmt *statement, int at) {
  int type = sqlite3_column_type(statement, at);
  if (type == SQLITE_NULL) {
    put('N', NULL, 0);
  } else if (type == SQLITE_INTEGER) {
    put('I', &(int64_t){sqlite3_column_int64(statement, at)}, sizeof(int64_t));
  } else if (type == SQLITE_FLOAT) {
    put('R', &(double){sqlite3_column_double(statement, at)}, sizeof(double));
  } else {
    const void *bytes = type == SQLITE_TEXT ? (const void *)sqlite3_column_text(statement, at)
                                            : sqlite3_column_blob(statement, at);
    put(type == SQLITE_TEXT ? 'T' : 'B', bytes, (size_t)sqlite3_column_bytes(statement, at));
  }
}

static void bind_item(sqlite3_stmt *statement, int at, Item item) {
  union {
    int64_t integer;
    double real;
  } number = {0};
  if (item.size == sizeof number) memcpy(&number, item.bytes, sizeof number);
  if (item.letter == 'I') sqlite3_bind_int64(statement, at, number.integer);
  if (item.letter == 'R') sqlite3_bind_double(statement, at, number.real);
  if (item.letter == 'T') sqlite3_bind_text(statement, at, item.bytes, (int)item.size, NULL);
  if (item.letter == 'B') sqlite3_bind_blob(statement, at, item.bytes, (int)item.size, NULL);
}

static int run(const char *sql) {
  int code = SQLITE_OK;
  while (*sql && code == SQLITE_OK) {
    sqlite3_stmt *statement;
    code = sqlite3_prepare_v2(db, sql, -1, &statement, &sql);
    if (!statement) continue;
    for (int i = 0; i < parameter_count; i++) bind_item(statement, i + 1, parameters[i]);
    while (sqlite3_step(statement) == SQLITE_ROW) {
      for (int i = 0; i < sqlite3_column_count(statement); i++) put_column(statement, i);
    }
    code = sqlite3_finalize(statement);
  }
  return code;
}

static int open_database(Item file) {
  char *message = NULL;
  sqlite3_close(db);
  if (sqlite3_open(":memory:", &db) != SQLITE_OK) give_up("cannot open a database");
  sqlite3_db_config(db, SQLITE_DBCONFIG_ENABLE_LOAD_EXTENSION, 1, NULL);
  if (sqlite3_load_extension(db, extension, NULL, &message) != SQLITE_OK) give_up(message);
  if (file.size == 0) return SQLITE_OK;
  unsigned char *copy = sqlite3_malloc64(file.size);
  if (!copy) give_up("out of memory");
  return sqlite3_deserialize(db, "main", memcpy(copy, file.bytes, file.size), file.size, file.size,
                             SQLITE_DESERIALIZE_FREEONCLOSE | SQLITE_DESERIALIZE_RESIZEABLE);
}

static int save_database(void) {
  sqlite3_int64 size = 0;
  unsigned char *file = sqlite3_serialize(db, "main", &size, 0);
  put('B', file, file ? (size_t)size : 0);
  sqlite3_free(file);
  return SQLITE_OK;
}

static void *replay(void *unused) {
  for (Item item; (item.letter = fgetc(input)) != EOF;) {
    get(&item.size, sizeof item.size);
    item.bytes = calloc(item.size + 1, 1);
    get(item.bytes, item.size);
    if (parameter_count == MOST_PARAMETERS) give_up("too many parameters");
    parameters[parameter_count] = item;
    if (strchr("NIRTB", item.letter)) {
      parameter_count++;
      continue;
    }
    int code = item.letter == 'S'   ? run(item.bytes)
               : item.letter == 'O' ? open_database(item)
                                    : save_database();
    const char *message = code == SQLITE_OK ? "" : sqlite3_errmsg(db);
    put(code == SQLITE_OK ? 'D' : 'E', message, strlen(message));
    for (; parameter_count > 0; parameter_count--) free(parameters[parameter_count].bytes);
    free(parameters[0].bytes);
  }
  return unused;
}

#ifdef _WIN32

static DWORD WINAPI start(void *unused) { return replay(unused) != NULL; }

static void replay_on_thread(size_t stack) {
  HANDLE thread = CreateThread(NULL, stack, start, NULL, STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
  if (!thread) give_up("cannot start a thread");
  WaitForSingleObject(thread, INFINITE);
}

#else

static void replay_on_thread(size_t stack) {
  pthread_t thread;
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  if ((stack > 0 && pthread_attr_setstacksize(&attributes, stack) != 0) ||
      pthread_create(&thread, &attributes, replay, NULL) != 0) {
    give_up("cannot start a thread");
  }
  pthread_join(thread, NULL);
}

#endif

int main(int count, char **arguments) {
  if (count < 4) give_up("usage: host EXTENSION INPUT OUTPUT [STACK]");
  extension = arguments[1];
  input = fopen(arguments[2], "rb");
  output = fopen(arguments[3], "wb");
  if (!input || !output) give_up("cannot open a file");
  if (count > 4) {
    replay_on_thread((size_t)strtoul(arguments[4], NULL, 10));
  } else {
    replay(NULL);
  }
  return sqlite3_close(db) != SQLITE_OK || fclose(output) != 0;
}
