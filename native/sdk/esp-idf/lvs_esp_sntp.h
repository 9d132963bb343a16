/* SNTP. The calendar is the test's, so a sync changes nothing: it is only reported. */
#ifndef LVS_ESP_SNTP_H
#define LVS_ESP_SNTP_H

/* It syncs as soon as a network that a test has set up is there, and again after each interval. */
void lvs_sntp_start(void);

#endif
