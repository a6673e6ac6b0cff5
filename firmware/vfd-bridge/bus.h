// The wires to one device, and the frames that cross them.
#pragma once

#include "bits.h"

struct Frame {
  uint16_t bitCount;
  // Null in a frame that does not write.
  const uint8_t *data;
  bool reads;
  bool isCommandPinHigh;

  // Rounds up without overflowing at 65535 bits.
  uint16_t byteCount() const { return bitCount / 8 + (bitCount % 8 != 0); }
};

struct Bus {
  BusPin chipSelect;
  BusPin clock;
  BusPin data;
  BusPin command;
  BusPin dataIn;
  BusPin interrupt;
  BusPin reset;

  bool isMsbFirst;
  bool isCsActiveHigh;
  ClockTiming timing;
  uint16_t byteGapUs;
  uint16_t csHoldUs;
  uint16_t csGapUs;

  void makeIdle() const;

  // A frame that reads leaves byteCount() bytes at the answer.
  void transfer(const Frame &frame, uint8_t *answer) const;

  void pulseReset() const;

 private:
  void deselect(bool drivesData) const;
  void writeBytes(const uint8_t *bytes, uint16_t bitsLeft) const;
  void exchangeBytes(const Frame &frame, uint8_t *answer) const;
  uint8_t inWireOrder(uint8_t value) const;
};
