#include "lvs_datum.h"

#include "../../kernel/lvs_heap.h"
#include "../../kernel/lvs_ram.h"
#include "lvs_places.h"

#include <string.h>

/* Datum.cs has the same. A link that has been settled is DONE. */
enum { TO_PLACE, TO_COPY, STD_STRING, ARDUINO_STRING, DONE };

/* It is followed by its own bytes, and then by their links. */
typedef struct {
    uint32_t kind, at, size, links_size;
} link_header;

typedef struct {
    link_header header;
    uint8_t *start;
    lvs_datum inner;
} datum_link;

/* False past the last, and for one that does not fit. */
static bool next_link(const lvs_datum *datum, size_t *at, datum_link *link)
{
    if (datum->links_size - *at < sizeof link->header) return false;
    link->start = datum->links + *at;
    memcpy(&link->header, link->start, sizeof link->header);
    size_t whole = sizeof link->header + (size_t)link->header.size + link->header.links_size;
    if (whole > datum->links_size - *at || link->header.at + sizeof(void *) > datum->size) return false;
    uint8_t *bytes = link->start + sizeof link->header;
    link->inner = (lvs_datum){bytes, bytes + link->header.size, link->header.size, link->header.links_size};
    *at += whole;
    return true;
}

bool lvs_datum_take(const lvs_exchange *exchange, lvs_datum *datum)
{
    datum->bytes = exchange->bytes("bytes", &datum->size);
    datum->links = exchange->bytes("links", &datum->links_size);
    if (!datum->links) datum->links_size = 0;
    if (!datum->bytes) lvs_datum_free(datum);
    return datum->bytes;
}

void lvs_datum_free(lvs_datum *datum)
{
    lvs_system_free(datum->bytes);
    lvs_system_free(datum->links);
    *datum = (lvs_datum){0};
}

static void *copy_to_heap(const lvs_datum *datum)
{
    return memcpy(lvs_ram_aside(datum->size), datum->bytes, datum->size);
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the test's value */
void lvs_datum_settle(lvs_datum *datum)
{
    datum_link link;
    for (size_t at = 0; next_link(datum, &at, &link);) {
        void *pointer = NULL;
        if (link.header.kind == TO_PLACE) {
            lvs_place_find(link.inner.bytes, link.inner.size, &pointer);
        } else if (link.header.kind == TO_COPY) {
            lvs_datum_settle(&link.inner);
            pointer = copy_to_heap(&link.inner);
            lvs_datum_add_strings(&link.inner, pointer);
        } else {
            continue;
        }
        memcpy(datum->bytes + link.header.at, (void *)&pointer, sizeof pointer);
        link.header.kind = DONE;
        memcpy(link.start, &link.header, sizeof link.header);
    }
}

static bool is_string(const datum_link *link)
{
    return link->header.kind == STD_STRING || link->header.kind == ARDUINO_STRING;
}

/* Both classes begin with a pointer to their text, which they free. */
void lvs_datum_add_strings(const lvs_datum *datum, uint8_t *copy)
{
    datum_link link;
    for (size_t at = 0; next_link(datum, &at, &link);) {
        if (!is_string(&link)) continue;
        void *text = copy_to_heap(&link.inner);
        memcpy(copy + link.header.at, (void *)&text, sizeof text);
    }
}

void lvs_datum_free_strings(const lvs_datum *datum, const uint8_t *old, const uint8_t *target)
{
    enum { LOCAL_TEXT = sizeof(char *) + sizeof(size_t) };
    datum_link link;
    for (size_t at = 0; next_link(datum, &at, &link);) {
        uint8_t *text;
        memcpy((void *)&text, old + link.header.at, sizeof text);
        bool is_inside = link.header.kind == STD_STRING && text == target + link.header.at + LOCAL_TEXT;
        if (is_string(&link) && !is_inside) lvs_heap_free(text);
    }
}
