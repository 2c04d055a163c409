/* FNV-1a, for names of cached files and for telling plans apart. */
#pragma once

#include <stdint.h>
#include <string.h>

#define HASH_START UINT64_C(0xCBF29CE484222325)

static inline uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t size) {
    for (size_t k = 0; k < size; k++) hash = (hash ^ ((const unsigned char *)bytes)[k]) * UINT64_C(0x100000001B3);
    return hash;
}

static inline uint64_t hash_text(uint64_t hash, const char *text) {
    return hash_bytes(hash, text, strlen(text) + 1);
}

/* For a set, whose items may come in any order. FNV is nearly linear in its last bytes, so a plain sum would give
   a = 1, b = 2 the hash of a = 2, b = 1. Each item is first scrambled, as in SplitMix64. */
static inline uint64_t hash_member(uint64_t set, uint64_t item) {
    item = (item ^ item >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    item = (item ^ item >> 27) * UINT64_C(0x94D049BB133111EB);
    return set + (item ^ item >> 31);
}

static inline uint64_t hash_numbers(uint64_t hash, const double *numbers, size_t count) {
    for (size_t k = 0; k < count; k++) {
        unsigned char bytes[sizeof *numbers];
        memcpy(bytes, &numbers[k], sizeof bytes);
        hash = hash_bytes(hash, bytes, sizeof bytes);
    }
    return hash;
}
