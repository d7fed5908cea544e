/* Named test patterns, drawn at any size. */
#pragma once

#include "pixel/frame.h"

typedef struct PbPattern PbPattern;

struct PbPattern {
    const char *name;  /* "color-bars" */
    const char *title; /* pass through _() */
    void (*draw)(const PbPattern *pattern, PbFrame *frame);
    uint32_t rgb; /* of a solid colour: 0xRRGGBB */
};

/* The table, in the order of a gallery. */
const PbPattern *pb_patterns(size_t *n_patterns);
/* NULL if no pattern has that name. */
const PbPattern *pb_pattern_find(const char *name);
/* Fills the whole frame. */
void pb_pattern_draw(const PbPattern *pattern, PbFrame *frame);
