#include "bus.h"

constexpr uint16_t RESET_PULSE_US = 10;
// Time for the pull-up to charge a metre of cable.
constexpr uint8_t LONGEST_RISE_US = 50;

static uint8_t reversed(uint8_t value) {
  value = (value << 4) | (value >> 4);
  value = ((value & 0x33) << 2) | ((value >> 2) & 0x33);
  return ((value & 0x55) << 1) | ((value >> 1) & 0x55);
}

static uint8_t bitsInNextByte(uint16_t bitsLeft) {
  return bitsLeft < 8 ? bitsLeft : 8;
}

void Bus::makeIdle() const {
  // CS goes first, so that the chip ignores whatever the other pins do.
  chipSelect.drive(!isCsActiveHigh);
  clock.drive(true);
  data.release();
  if (command.exists()) command.drive(false);
  if (dataIn.exists()) dataIn.release();
  if (interrupt.exists()) interrupt.release();
  if (reset.exists()) reset.drive(true);

  // CS may have floated active until now.
  waitMicroseconds(csGapUs);
}

void Bus::transfer(const Frame &frame, uint8_t *answer) const {
  const bool drivesData = frame.data && frame.bitCount > 0;

  if (command.exists()) command.write(frame.isCommandPinHigh);
  chipSelect.write(isCsActiveHigh);
  // The pull-up held the line high, and it stays so until the clock falls.
  if (drivesData) data.drive(true);
  timing.halfClock.pass();

  if (frame.bitCount == 0) {
    timing.halfClock.pass();
  } else if (frame.data && !frame.reads) {
    writeBytes(frame.data, frame.bitCount);
    if (frame.bitsReadAfter > 0) turnRound(frame.bitsReadAfter, answer);
  } else {
    exchangeBytes(frame, answer);
  }

  waitMicroseconds(csHoldUs);
  deselect(drivesData);

  // Waiting here keeps the gap before any next frame, whatever its request or device.
  waitMicroseconds(csGapUs);
}

void Bus::pulseReset() const {
  reset.write(false);
  waitMicroseconds(RESET_PULSE_US);
  reset.write(true);
}

bool Bus::isAnswerLineLow() const {
  for (uint8_t waited = 0; waited < LONGEST_RISE_US; waited++) {
    if (answerPin().read()) return false;
    waitMicroseconds(1);
  }
  return true;
}

__attribute__((noinline)) void Bus::turnRound(uint8_t bitCount, uint8_t *answer) const {
  data.release();
  waitMicroseconds(byteGapUs);
  exchangeBytes({bitCount, nullptr, true, false, 0}, answer);
}

// Flattened, so that the data pin follows CS closely.
__attribute__((noinline, flatten)) void Bus::deselect(bool drivesData) const {
  chipSelect.write(!isCsActiveHigh);
  if (drivesData) data.release();
}

// Flattened, because calls between the bytes would take as long as the bits.
__attribute__((noinline, flatten)) void Bus::writeBytes(const uint8_t *bytes,
                                                        uint16_t bitsLeft) const {
  while (true) {
    const uint8_t count = bitsInNextByte(bitsLeft);
    writeBits(clock, timing, data, inWireOrder(*bytes++), count);

    bitsLeft -= count;
    if (bitsLeft == 0) return;
    waitMicroseconds(byteGapUs);
  }
}

void Bus::exchangeBytes(const Frame &frame, uint8_t *answer) const {
  const BusPin *input = frame.reads ? &answerPin() : nullptr;
  const BusPin *output = frame.data ? &data : nullptr;
  const uint8_t *bytes = frame.data;
  uint16_t bitsLeft = frame.bitCount;

  while (true) {
    const uint8_t count = bitsInNextByte(bitsLeft);
    const uint8_t written = output ? inWireOrder(*bytes++) : 0;
    const uint8_t read = exchangeBits(clock, timing, output, input, written, count);
    if (input) *answer++ = inWireOrder(read);

    bitsLeft -= count;
    if (bitsLeft == 0) return;
    waitMicroseconds(byteGapUs);
  }
}

// Puts the bit that goes first lowest, or back again.
uint8_t Bus::inWireOrder(uint8_t value) const {
  return isMsbFirst ? reversed(value) : value;
}
