/* The name of a file in the folder of the law's model, for an #include in this folder. */
#pragma once

#define CB_QUOTE(text) #text
#define CB_QUOTED(macro) CB_QUOTE(macro)
/* clang-format off */
#define CB_MODEL_FILE(name) CB_QUOTED(LAW_MODEL/name)
/* clang-format on */
