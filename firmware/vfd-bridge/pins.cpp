#include "pins.h"

// Pins 0 and 1 carry the serial line.
constexpr uint8_t FIRST_FREE_PIN = 2;

bool isUsablePin(uint8_t number) {
  return number >= FIRST_FREE_PIN && number < NUM_DIGITAL_PINS;
}

#if VFD_AVR_REGISTERS

void BusPin::assign(uint8_t pinNumber) {
  if (pinNumber == NO_PIN) {
    mask = 0;
    return;
  }
  inputRegister = portInputRegister(digitalPinToPort(pinNumber));
  mask = digitalPinToBitMask(pinNumber);
}

bool BusPin::exists() const {
  return mask != 0;
}

void BusPin::drive(bool level) const {
  write(level);
  directionRegister() |= mask;
}

void BusPin::release() const {
  // In the other order, a low output would be driven high for a moment.
  directionRegister() &= ~mask;
  outputRegister() |= mask;
}

void BusPin::write(bool level) const {
  if (level) {
    outputRegister() |= mask;
  } else {
    outputRegister() &= ~mask;
  }
}

bool BusPin::read() const {
  return (*inputRegister & mask) != 0;
}

#else

// A bit for each pin that is an output. A core may reset the level in pinMode, so a pin that
// is an output already is not made one again.
static uint8_t outputs[256 / 8];

void BusPin::assign(uint8_t pinNumber) {
  number = pinNumber;
}

bool BusPin::exists() const {
  return number != NO_PIN;
}

void BusPin::drive(bool level) const {
  write(level);
  if (bitRead(outputs[number / 8], number % 8)) return;

  pinMode(number, OUTPUT);
  bitSet(outputs[number / 8], number % 8);
  // A core may have ignored the write to an input.
  write(level);
}

void BusPin::release() const {
  pinMode(number, INPUT_PULLUP);
  bitClear(outputs[number / 8], number % 8);
}

void BusPin::write(bool level) const {
  digitalWrite(number, level ? HIGH : LOW);
}

bool BusPin::read() const {
  return digitalRead(number) == HIGH;
}

#endif
