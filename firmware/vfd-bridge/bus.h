// The wires to one device, and the frames that cross them.
#pragma once

#include "bits.h"

struct Frame {
  uint16_t bitCount;
  // Null in a frame that does not write.
  const uint8_t *data;
  bool reads;
  bool isCommandPinHigh;
  // Bits that are read after those that are written, with the data pin let go.
  uint8_t bitsReadAfter;

  // Rounds up without overflowing at 65535 bits.
  uint16_t byteCount() const { return bitCount / 8 + (bitCount % 8 != 0); }
  uint16_t answerBytes() const { return reads ? byteCount() : (bitsReadAfter + 7) / 8; }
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

  // Leaves answerBytes() bytes at the answer.
  void transfer(const Frame &frame, uint8_t *answer) const;

  void pulseReset() const;

  // With CS inactive nothing drives that line, so only a chip without power holds it low.
  bool isAnswerLineLow() const;

 private:
  const BusPin &answerPin() const { return dataIn.exists() ? dataIn : data; }
  void turnRound(uint8_t bitCount, uint8_t *answer) const;
  void deselect(bool drivesData) const;
  void writeBytes(const uint8_t *bytes, uint16_t bitsLeft) const;
  void exchangeBytes(const Frame &frame, uint8_t *answer) const;
  uint8_t inWireOrder(uint8_t value) const;
};
