/* Says why the app has failed, on which task, and from where. */
#ifndef LVS_FAILURE_H
#define LVS_FAILURE_H

#include "../../base/lvs_report.h"

/* Ends the runner's call with the cause and this stack. As lvs_report_sink's on_failure. */
void lvs_failure_tell(lvs_failure kind, const char *cause);

#endif
