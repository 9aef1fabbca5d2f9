// All that the module can do outside its memory: read the clock, draw random bytes, try the stack,
// and call the functions that were defined in JavaScript.

/**
 * WebAssembly shares JavaScript's stack, which cannot be measured. But each argument of a call
 * takes at least four bytes of it, and a call that does not fit throws.
 * @param {number} bytes
 */
function hasRoom(bytes) {
  try {
    Reflect.apply(Function.prototype, null, new Array(bytes >> 3));
    return true;
  } catch {
    return false;
  }
}

/** @param {() => import("./machine.js").Machine} machine */
export function importsFor(machine) {
  const host = {
    has_room: hasRoom,
    now: Date.now,
    /** @param {number} pointer @param {number} size */
    fill_at_random: (pointer, size) =>
      Boolean(globalThis.crypto?.getRandomValues(machine().bytes(pointer, size))),
    /** @param {number} context @param {number} count @param {number} values */
    call_function(context, count, values) {
      const body = machine().functions.get(machine().c.sqlite3_user_data(context));
      body?.(context, [...machine().words(values, count)]);
    },
    /** @param {number} id */
    forget_function: (id) => machine().functions.delete(id),
    /** @param {number} seconds @param {number} fields a struct tm */
    local_time(seconds, fields) {
      const time = new Date(seconds * 1000);
      machine().words(fields, 6).set([time.getSeconds(), time.getMinutes(), time.getHours(),
        time.getDate(), time.getMonth(), time.getFullYear() - 1900]);
    },
  };
  // Emscripten's runtime asks for these. Its setjmp passes a second result through the register.
  let register = 0;
  const env = {
    emscripten_notify_memory_growth() {},
    getTempRet0: () => register,
    setTempRet0: (/** @type {number} */ value) => (register = value),
  };
  return { host, env };
}
