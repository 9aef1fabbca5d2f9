// What rulemath.wasm exports. The build takes its list from here. A pointer is a number.
export interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  bridge_open(place: number): number;
  bridge_define(db: number, name: number, count: number, flags: number, id: number): number;
  sqlite3_bind_blob(statement: number, at: number, p: number, size: number, end: number): number;
  sqlite3_bind_double(statement: number, at: number, value: number): number;
  sqlite3_bind_int64(statement: number, at: number, value: bigint): number;
  sqlite3_bind_null(statement: number, at: number): number;
  sqlite3_bind_parameter_count(statement: number): number;
  sqlite3_bind_parameter_name(statement: number, at: number): number;
  sqlite3_bind_text(statement: number, at: number, p: number, size: number, end: number): number;
  sqlite3_changes(db: number): number;
  sqlite3_close_v2(db: number): number;
  sqlite3_column_count(statement: number): number;
  sqlite3_column_name(statement: number, at: number): number;
  sqlite3_column_value(statement: number, at: number): number;
  sqlite3_deserialize(db: number, schema: number, p: number, size: bigint, room: bigint,
    flags: number): number;
  sqlite3_errmsg(db: number): number;
  sqlite3_error_offset(db: number): number;
  sqlite3_extended_errcode(db: number): number;
  sqlite3_finalize(statement: number): number;
  sqlite3_free(p: number): void;
  sqlite3_libversion(): number;
  sqlite3_malloc64(size: bigint): number;
  sqlite3_prepare_v2(db: number, sql: number, size: number, place: number, tail: number): number;
  sqlite3_reset(statement: number): number;
  sqlite3_result_blob(context: number, p: number, size: number, end: number): void;
  sqlite3_result_double(context: number, value: number): void;
  sqlite3_result_error(context: number, p: number, size: number): void;
  sqlite3_result_int64(context: number, value: bigint): void;
  sqlite3_result_null(context: number): void;
  sqlite3_result_text(context: number, p: number, size: number, end: number): void;
  sqlite3_serialize(db: number, schema: number, size: number, flags: number): number;
  sqlite3_step(statement: number): number;
  sqlite3_user_data(context: number): number;
  sqlite3_value_blob(value: number): number;
  sqlite3_value_bytes(value: number): number;
  sqlite3_value_double(value: number): number;
  sqlite3_value_int64(value: number): bigint;
  sqlite3_value_text(value: number): number;
  sqlite3_value_type(value: number): number;
}
