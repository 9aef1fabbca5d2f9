// The arguments of earlier calls, kept in case the next call has the same: the document that the
// columns of a row share, or one that is constant, and bindings.
//
// What SQLite says is constant stays with the statement. All else is on the connection, and is
// recognized by its bytes, since SQLite gives the same address to one row after another. Whatever
// is large there is given back when the statement ends, and the rest when the connection closes.
#ifndef RULEMATH_EXT_RECENT_H
#define RULEMATH_EXT_RECENT_H

#include "cache.h"
#include "call.h"

// Gives the document from a shared reading, which makes the call provisional (json/shared.h).
// Returns false if the call is to read it alone. It takes the document's Source in parts.
bool recent_document(Call *call, const Compiled *compiled, Text content, bool is_blob,
                     Value *value);

// For the end of a call that `has_kept`, or whose arena has spare chunks: if the connection holds
// much, the statement is to free it.
void recent_tie_to_statement(const Call *call);

void recent_init(Connection *connection);
void recent_free(Connection *connection);

#endif
