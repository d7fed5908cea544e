/* Little-endian reading and writing, a field at a time. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Reading past the end gives zeros and sets `overrun`. */
typedef struct {
    const uint8_t *at;
    size_t left;
    bool overrun;
} PbByteReader;

static inline uint64_t pb_bytes_take(PbByteReader *reader, size_t size)
{
    if (reader->left < size) {
        reader->left = 0;
        reader->overrun = true;
        return 0;
    }
    uint64_t value = 0;
    for (size_t i = size; i > 0; i--)
        value = value << 8 | reader->at[i - 1];
    reader->at += size;
    reader->left -= size;
    return value;
}

static inline bool pb_bytes_all_taken(const PbByteReader *reader)
{
    return !reader->overrun && reader->left == 0;
}

static inline void pb_bytes_put(uint8_t **at, uint64_t value, size_t size)
{
    for (size_t i = 0; i < size; i++, value >>= 8)
        *(*at)++ = (uint8_t)value;
}

/* Padded with NUL, and cut so that it ends in one. */
static inline void pb_bytes_put_text(uint8_t **at, const char *text, size_t size)
{
    bool ended = false;
    for (size_t i = 0; i < size; i++) {
        ended = ended || i == size - 1 || text[i] == '\0';
        pb_bytes_put(at, ended ? 0 : (uint8_t)text[i], 1);
    }
}
