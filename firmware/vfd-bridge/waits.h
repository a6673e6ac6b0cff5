// Waits that are never shorter than asked. Arduino's own can be, by a few microseconds.
#pragma once

#include "platform.h"

// A wait of under 66 microseconds, converted ahead of time because division is slow.
struct ShortWait {
  // Turns of a four-cycle loop with AVR registers, and microseconds otherwise.
  uint16_t ticks;

  // spentCycles is how much of the wait the caller's own instructions are known to fill.
  static ShortWait ofNanoseconds(uint16_t nanoseconds, uint8_t spentCycles = 0);

  void pass() const;
};

void waitMicroseconds(uint16_t microseconds);
void waitMilliseconds(uint8_t milliseconds);
