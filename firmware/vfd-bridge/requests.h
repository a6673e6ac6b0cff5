// The session: what each request does, and what is sent back.
#pragma once

#include <stdint.h>

// Takes the body of a whole packet, which has at least its type and sequence number.
void answerRequest(const uint8_t *body, uint16_t length);
