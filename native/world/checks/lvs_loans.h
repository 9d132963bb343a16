/* The check `dangling`: memory that the app has lent to the toolkit, and when it ends. The toolkit says
 * whether it still holds what has ended. */
#ifndef LVS_LOANS_H
#define LVS_LOANS_H

#include "../../base/lvs_findings.h"

typedef struct {
    const void *memory;
    /* Such as "a style", and the toolkit's own notes on how it is held. */
    const char *what;
    int kind;
    uintptr_t detail;
    /* The app can put other memory in its place without telling the toolkit. */
    bool is_replaceable;
} lvs_loan;

typedef enum {
    LVS_NOT_HELD,
    /* By something that is not shown, and that may be given other memory before it is. */
    LVS_HELD_UNSEEN,
    LVS_HELD
} lvs_holding;

typedef enum {
    /* In the middle of the app's code, which may be about to replace what has ended. */
    LVS_AT_ANY_CALL,
    LVS_AT_START_OF_TURN,
    LVS_AT_END_OF_TURN,
    LVS_BEFORE_DRAWING
} lvs_occasion;

enum { LVS_HOLDER_SIZE = 80 };

typedef struct {
    /* Where it is held, it writes what holds it. */
    lvs_holding (*look_for)(const lvs_loan *loan, char holder[LVS_HOLDER_SIZE]);
    /* True for what the toolkit reads at any call, and not only when it draws. */
    bool (*is_always_read)(const lvs_loan *loan);
} lvs_borrower;

/* `borrower` must stay valid. */
void lvs_loans_start(const lvs_borrower *borrower);
/* `giver` is the return address into the app. With NULL the whole stack is kept, which takes longer. */
void lvs_lend(lvs_loan loan, void *giver);
/* True if the loan of this memory has ended, so it must not be read. */
bool lvs_loan_has_ended(const void *memory);
/* Makes findings of those that have ended and are still held. */
void lvs_loans_look(lvs_occasion occasion);

#endif
