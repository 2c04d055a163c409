/* The kinds of source that the made-up laws have. */
#pragma once

typedef enum { PULSE, BURST, TIDE, SWITCHES, SATURATES, GROWS, RELAXES, SOURCE_KINDS } source_kind;
