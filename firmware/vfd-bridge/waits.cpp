#include "waits.h"

static uint32_t divideRoundingUp(uint32_t dividend, uint32_t divisor) {
  return (dividend + divisor - 1) / divisor;
}

#if VFD_AVR_REGISTERS

#include <util/delay_basic.h>

constexpr uint8_t CYCLES_PER_MICROSECOND = (F_CPU + 999999) / 1000000;
// SBIW and a BRNE that is taken. The last turn is a cycle shorter, which the call makes up for.
constexpr uint8_t CYCLES_PER_TURN = 4;

ShortWait ShortWait::ofNanoseconds(uint16_t nanoseconds, uint8_t spentCycles) {
  const uint32_t cycles = divideRoundingUp(uint32_t{nanoseconds} * CYCLES_PER_MICROSECOND, 1000);
  // The loop would take a count of 0 for 65536.
  if (cycles <= spentCycles) return {1};
  return {static_cast<uint16_t>(divideRoundingUp(cycles - spentCycles, CYCLES_PER_TURN))};
}

void ShortWait::pass() const {
  _delay_loop_2(ticks);
}

void waitMicroseconds(uint16_t microseconds) {
  constexpr uint8_t PADDING_CYCLES =
      CYCLES_PER_MICROSECOND > CYCLES_PER_TURN ? CYCLES_PER_MICROSECOND - CYCLES_PER_TURN : 0;

  if (microseconds == 0) return;
  asm volatile(
      "1: .rept %[padding]  \n"
      "   nop               \n"
      "   .endr             \n"
      "   sbiw %[count], 1  \n"
      "   brne 1b           \n"
      : [count] "+w"(microseconds)
      : [padding] "n"(PADDING_CYCLES));
}

#else

ShortWait ShortWait::ofNanoseconds(uint16_t nanoseconds, uint8_t) {
  return {static_cast<uint16_t>(divideRoundingUp(nanoseconds, 1000))};
}

void ShortWait::pass() const {
  waitMicroseconds(ticks);
}

void waitMicroseconds(uint16_t microseconds) {
  // delayMicroseconds runs up to 2 microseconds short, and overflows above 16383.
  constexpr uint16_t SHORTFALL = 2;
  constexpr uint16_t LONGEST_PART = 10000;

  while (microseconds > 0) {
    const uint16_t part = microseconds < LONGEST_PART ? microseconds : LONGEST_PART;
    delayMicroseconds(part + SHORTFALL);
    microseconds -= part;
  }
}

#endif

void waitMilliseconds(uint8_t milliseconds) {
  for (; milliseconds > 0; milliseconds--) {
    waitMicroseconds(1000);
    // Feeds the watchdog, on the Arduinos that run one.
    yield();
  }
}
