// Bytes to and from the host.
#pragma once

#include <stdint.h>

void openLine(uint32_t baudRate);

bool lineHasByte();

// Call only when lineHasByte() is true.
uint8_t readLineByte();

// Waits for room. Bytes that arrive meanwhile are kept.
void writeLineByte(uint8_t value);
